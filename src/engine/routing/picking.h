/* Finding who may leave a queue that has PICK= or SEIZE=. */
#ifndef SRC_ENGINE_ROUTING_PICKING_H
#define SRC_ENGINE_ROUTING_PICKING_H

#include "src/engine/state/node_state.h"

/* The one to leave next, or NULL if none has an open exit. With SEIZE= it is the best that can
   have its units or, if none can, the best that waits for them. The queue must have a group, and
   is subscribed to any room that would change the answer. */
Transaction *picking_find(Run *run, NodeState *queue);

#endif
