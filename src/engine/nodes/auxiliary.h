/* Auxiliaries. */
#ifndef SRC_ENGINE_NODES_AUXILIARY_H
#define SRC_ENGINE_NODES_AUXILIARY_H

#include "src/engine/state/node_state.h"

void auxiliary_enter(Run *run, NodeState *node, Transaction *transaction);

#endif
