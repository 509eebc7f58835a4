/* How the shortcuts of express.c ask for resources, and grant them. */
#ifndef SRC_ENGINE_RUN_EXPRESS_REQUESTS_H
#define SRC_ENGINE_RUN_EXPRESS_REQUESTS_H

#include "src/engine/state/node_state.h"

void express_join_seizing(Run *run, NodeState *queue, Transaction *transaction,
                          const NodeState *feeder);
/* What a transaction that has just left the node returns or releases by its fields. */
void express_give_back(Run *run, NodeState *from, Transaction *transaction);
void express_stop_service(Run *run, NodeState *facility, Transaction *transaction);
/* Step 4, for as long as it is all that is left, and concerns one resource and simple requests. The
   run must have `resources_to_grant`. */
void express_grant(Run *run);

#endif
