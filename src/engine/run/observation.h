/* Ending the transient period and each observation. */
#ifndef SRC_ENGINE_RUN_OBSERVATION_H
#define SRC_ENGINE_RUN_OBSERVATION_H

#include "src/engine/state/setup.h"

/* Hands the observation that ends now to the sink. */
void observation_deliver(Run *run);
void observation_begin_next(Run *run);

#endif
