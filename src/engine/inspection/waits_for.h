/* Which nodes wait for which: for room there, or for units that are there. */
#ifndef SRC_ENGINE_INSPECTION_WAITS_FOR_H
#define SRC_ENGINE_INSPECTION_WAITS_FOR_H

#include "src/engine/state/node_state.h"

typedef struct {
    NodeState *from, *obstacle; /* no obstacle: it could move, or in time will */
    double since;
    const Transaction *transaction; /* one whose wait explains this, or NULL */
} Wait;

typedef VECTOR(Wait) WaitList;

/* A node can go on if any one of its waits ends. */
WaitList waits_for_gather(Run *run);

#endif
