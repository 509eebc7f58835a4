/* Meeting a request, by preemption if need be. */
#ifndef SRC_ENGINE_NODES_GRANT_H
#define SRC_ENGINE_NODES_GRANT_H

#include "src/engine/state/request_state.h"

/* Whether there are units enough, whoever may be ahead of it. */
bool grant_is_possible(Request *request);
/* For a request that is due. If it can be met now, this gives its victims; if not, it goes back to
   waiting. */
bool grant_prepare(Run *run, Request *request, Request **victims);
/* Preempts the victims, and takes the units for a request that no longer waits. */
void grant_take_units(Run *run, Request *request, Request *victims);
/* All that remains, for a facility's request or a repair's. */
void grant_and_serve(Run *run, Request *request, Request *victims);

#endif
