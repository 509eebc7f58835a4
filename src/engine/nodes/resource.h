/* Resources' levels, and units on their way back. */
#ifndef SRC_ENGINE_NODES_RESOURCE_H
#define SRC_ENGINE_NODES_RESOURCE_H

#include "src/engine/state/resource_state.h"

/* These two each move the other figure by the same amount. */
void resource_set_level(Run *run, ResourceState *resource, double level);
void resource_set_units(Run *run, ResourceState *resource, double units, Span span);

void resource_acquire(Run *run, ResourceState *resource, double amount);
/* More than are in use adds to those that exist. */
void resource_receive(Run *run, ResourceState *resource, double amount);
void resource_return_after(Run *run, ResourceState *resource, double amount, double delay);
void resource_welcome(Run *run, Return *arrival);

/* A field that gives a number of units. */
double resource_units(Run *run, const Code *code, Transaction *mover, double absent);
/* Puts it among those that step 4 of a settling looks at, if it has requests. */
void resource_may_grant(Run *run, ResourceState *resource);

#endif
