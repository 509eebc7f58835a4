/* Entering and leaving a node of any kind, and changing its size. */
#ifndef SRC_ENGINE_NODES_NODE_H
#define SRC_ENGINE_NODES_NODE_H

#include "src/engine/nodes/possession.h"
#include "src/engine/nodes/servers.h"

/* Whether or not there is room. */
void node_enter(Run *run, NodeState *node, Transaction *transaction);
/* Takes a transaction out of a queue's or facility's line, other than by a departure. */
void node_withdraw(Run *run, NodeState *node, Transaction *transaction);
/* Sends one that has reneged, or been preempted, to its refuge. It is lost if that has no room. */
void node_divert(Run *run, NodeState *from, Transaction *transaction, NodeState *refuge);

/* For any node but a queue. In a facility the service must be over. */
ALWAYS_INLINE void node_leave(Run *run, NodeState *node, Transaction *transaction)
{
    transaction->state = TRANSACTION_MOVING;
    if (UNLIKELY(node->has_servers))
        servers_unseat(run, node, transaction);
    else
        node_remove(run, node);
    if (node->has_releases)
        possession_release(run, &node->declared->releases, transaction);
}

void node_resize(Run *run, NodeState *node, double size, Span span);

/* Has every queue that holds something, and every source that listens, tried again. */
void nodes_wake_all(Run *run);

#endif
