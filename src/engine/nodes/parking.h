/*
 * The requests that wait. One that cannot be met is parked at a resource that is short, and is not
 * looked at again until that has enough for it.
 */
#ifndef SRC_ENGINE_NODES_PARKING_H
#define SRC_ENGINE_NODES_PARKING_H

#include "src/engine/state/request_state.h"

void parking_add(Run *run, Request *request);
void parking_remove(Run *run, Request *request);

/* The best that is due to be tried, or NULL. The caller must grant, park or remove it, unless it
   is behind another. */
Request *parking_next(Run *run);
/* Whether another is ahead of it for a STRICT resource. It is due again when that one goes. */
bool parking_is_behind(Request *request);
void parking_park(Run *run, Request *request);

#endif
