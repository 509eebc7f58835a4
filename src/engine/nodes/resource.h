/* Resources' levels, and units on their way back. */
#ifndef SRC_ENGINE_NODES_RESOURCE_H
#define SRC_ENGINE_NODES_RESOURCE_H

#include "src/engine/state/run_state.h"

/* Works out its first level, unless that has been done. */
void sizing_resource(Run *run, ResourceState *resource);
void resource_set_level(Run *run, ResourceState *resource, double level);
/* A negative amount acquires. */
void resource_receive(Run *run, ResourceState *resource, double amount);
void resource_return_after(Run *run, ResourceState *resource, double amount, double delay);
void resource_welcome(Run *run, Return *arrival);
/* A resource field outside a facility. */
/* For onlookers: the transaction goes on with so many more units, or fewer. */
void resource_note_carried(Run *run, ResourceState *resource, Transaction *transaction,
                           double units);
void resources_return(Run *run, const ResourceUses *uses, Transaction *transaction);

double resource_units(Run *run, const Code *code, double *attributes, double absent);
/* Puts it among those that step 4 of a settling looks at, if it has requests. */
void resource_may_grant(Run *run, ResourceState *resource);
/* A copy with its time-weighted figures brought up to now. */
ResourceState resource_accounted(const Run *run, const ResourceState *resource);

#endif
