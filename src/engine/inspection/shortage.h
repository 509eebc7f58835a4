/* The causes of a wait that are a want of units or of room. */
#ifndef SRC_ENGINE_INSPECTION_SHORTAGE_H
#define SRC_ENGINE_INSPECTION_SHORTAGE_H

#include "src/engine/inspection/chain.h"
#include "src/engine/state/request_state.h"

/* A cause for each claim that cannot be met. */
void shortage_tell_of_request(Chain *chain, Request *request);
/* These two go on with a cause that has been begun. */
void shortage_tell_of_room(Chain *chain, const NodeState *node);
/* ` is down until 12`, or what its repair waits for. */
void shortage_tell_of_failure(Chain *chain, const Server *server);

#endif
