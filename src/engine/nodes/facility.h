/* Facilities. */
#ifndef SRC_ENGINE_NODES_FACILITY_H
#define SRC_ENGINE_NODES_FACILITY_H

#include "src/engine/state/node_state.h"

void facility_enter(Run *run, NodeState *node, Transaction *transaction);
/* A shortcut, for when a settling would go straight on to its step 4. Nobody may be watching. */
void facility_enter_last(Run *run, NodeState *node, Transaction *transaction);
/* Ends the service, on time or early, and returns the resources. The server is still held. */
void facility_stop_service(Run *run, NodeState *node, Transaction *transaction);
/* The same, leaving the transaction ready to depart. */
void facility_finish(Run *run, NodeState *node, Transaction *transaction);

ALWAYS_INLINE void facility_count_idle(Run *run, NodeState *node, int32_t more_blocked,
                                       int32_t more_starved)
{
    if (node->since < run->now)
        node_account(node, run->now);
    node->facility.blocked += more_blocked;
    node->facility.starved += more_starved;
    INVARIANT(node->facility.blocked >= 0 && node->facility.starved >= 0);
    INVARIANT(node->facility.blocked + node->facility.starved <= node->length);
    node->has_idle = node->facility.blocked || node->facility.starved || node->has_servers;
    node->usual_high = node_usual_high(node);
}

/* One has waited so long for its first grant. */
ALWAYS_INLINE void facility_count_starving(NodeState *node, double wait)
{
    node->facility.starvings += wait > 0;
    node->facility.starving_time += wait;
}

#endif
