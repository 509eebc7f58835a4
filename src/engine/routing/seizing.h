/* Queues with SEIZE=, which send in step 4 of a settling. */
#ifndef SRC_ENGINE_ROUTING_SEIZING_H
#define SRC_ENGINE_ROUTING_SEIZING_H

#include "src/engine/state/request_state.h"

/* The queue's request is now this transaction's, which has an open exit; or with NULL, none. */
void seizing_ask(Run *run, NodeState *queue, Transaction *first);
/* An exit may close without the queue's being told, so a request must be checked in its turn. */
bool seizing_is_still_open(Run *run, const Request *request);
/* Grants the request, and sends its transaction. */
void seizing_send(Run *run, Request *request, Request *victims);

#endif
