/* Parting a model's states into systems that have no bearing on each other. */
#ifndef SRC_ENGINE_CONTINUOUS_SYSTEMS_H
#define SRC_ENGINE_CONTINUOUS_SYSTEMS_H

#include "src/engine/state/flow_state.h"
#include "src/engine/state/node_state.h"

/* After the nodes and the variables. Does nothing for a model with no state. */
void systems_prepare(Run *run);

/* The codes that a queue or a source may wait on, by number from 0; then NULL. */
const Code *systems_watched_code(const Node *declared, int32_t number);

static inline Listener *systems_listener(NodeState *node)
{
    return node->kind == NODE_QUEUE ? &node->queue.listener : &node->source.listener;
}

/* The state that the system's next event is most about. */
int32_t systems_blamed_state(const Run *run, const FlowSystem *system);

#endif
