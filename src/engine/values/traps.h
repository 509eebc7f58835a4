/* Warnings of what keeps the rules but is unlikely to be meant, as far as the moment shows it. The
   ones that need the whole run are in inspection/review.h. */
#ifndef SRC_ENGINE_VALUES_TRAPS_H
#define SRC_ENGINE_VALUES_TRAPS_H

#include "src/engine/state/belongings.h"
#include "src/engine/state/request_state.h"

/* Each of these comes just before the deed. */
void trap_level_set(Run *run, const ResourceState *resource, Span span);
void trap_level_raised(Run *run, const ResourceState *resource, const Transaction *mover,
                       Span span);
void trap_servers_set(Run *run, const NodeState *facility, double servers, Span span);
void trap_units_set(Run *run, const ResourceState *resource, double units, Span span);
void trap_units_returned(Run *run, const Possession *possession, double units, Span span);

/* A schedule has just given the queue its capacity. */
void trap_capacity_scheduled(Run *run, const NodeState *queue);
/* The request has been refused for the first time. */
void trap_request_refused(Run *run, Request *request);

#endif
