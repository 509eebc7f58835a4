/* The event loop, by way of shortcuts. */
#ifndef SRC_ENGINE_RUN_EXPRESS_H
#define SRC_ENGINE_RUN_EXPRESS_H

#include "src/engine/state/setup.h"

/* Does events up to the horizon, and counts them off. */
void express_advance(Run *run, double until, uint64_t *events);

#endif
