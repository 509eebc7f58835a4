/* Step 3 of a settling: a queue sends its head, or with SEIZE= asks for its units. */
#ifndef SRC_ENGINE_ROUTING_SENDING_H
#define SRC_ENGINE_ROUTING_SENDING_H

#include "src/engine/state/node_state.h"

/* Gives whether anything moved. If not, the queue now waits for whatever stopped it. */
bool sending_try(Run *run, NodeState *node);

#endif
