/*
 * Requests for resources: step 4 of a settling. A request that cannot be met is parked at a
 * resource that is short, and is not looked at again until that has enough for it.
 */
#ifndef SRC_ENGINE_NODES_REQUEST_H
#define SRC_ENGINE_NODES_REQUEST_H

#include "src/engine/state/node_state.h"
#include "src/engine/state/request_state.h"

bool request_claim_is_short(const Claim *claim, double available);

/* For a transaction that has just entered a facility with resources. */
void request_make(Run *run, NodeState *node, Transaction *transaction, double service_time);
/* Its granted units have arrived. */
void request_serve(Run *run, Request *request);
/* Its service is over, on time or not. */
void request_end(Run *run, NodeState *node, Transaction *transaction);
/* Gives whether one could be granted. */
bool request_grant_one(Run *run);

#endif
