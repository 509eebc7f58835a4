/* Resources' levels, and units on their way back. */
#ifndef SRC_ENGINE_NODES_RESOURCE_H
#define SRC_ENGINE_NODES_RESOURCE_H

#include "src/engine/state/resource_state.h"
#include "src/engine/state/transaction.h"

void resource_set_level(Run *run, ResourceState *resource, double level);
/* A negative amount acquires. */
void resource_receive(Run *run, ResourceState *resource, double amount);
void resource_return_after(Run *run, ResourceState *resource, double amount, double delay);
void resource_welcome(Run *run, Return *arrival);

/* For onlookers: the transaction goes on with so many more units, or fewer. */
void resource_note_carried(Run *run, ResourceState *resource, Transaction *transaction,
                           double units);
/* A resource field outside a facility. */
void resources_return(Run *run, const ResourceUses *uses, Transaction *transaction);

double resource_units(Run *run, const Code *code, Transaction *mover, double absent);
/* Puts it among those that step 4 of a settling looks at, if it has requests. */
void resource_may_grant(Run *run, ResourceState *resource);
#endif
