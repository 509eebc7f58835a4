/* Facilities. */
#ifndef SRC_ENGINE_NODES_FACILITY_H
#define SRC_ENGINE_NODES_FACILITY_H

#include "src/engine/state/node_state.h"

void facility_enter(Run *run, NodeState *node, Transaction *transaction);
/* Ends the service, on time or early, and returns the resources. The server is still held. */
void facility_stop_service(Run *run, NodeState *node, Transaction *transaction);
/* The same, leaving the transaction ready to depart. */
void facility_finish(Run *run, NodeState *node, Transaction *transaction);

void facility_count_idle(Run *run, NodeState *node, int32_t more_blocked, int32_t more_starved);

#endif
