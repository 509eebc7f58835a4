/* Entering and leaving a node of any kind, and changing its size. */
#ifndef SRC_ENGINE_NODES_NODE_H
#define SRC_ENGINE_NODES_NODE_H

#include "src/engine/state/node_state.h"

/* Whether or not there is room. */
void node_enter(Run *run, NodeState *node, Transaction *transaction);
/* Takes a transaction out of a queue's or facility's line, other than by a departure. */
void node_withdraw(Run *run, NodeState *node, Transaction *transaction);
/* Counts and ends a transaction that has left `node` with nowhere to go. */
void node_lose(Run *run, NodeState *node, Transaction *transaction);

void node_resize(Run *run, NodeState *node, double size, Span span);

#endif
