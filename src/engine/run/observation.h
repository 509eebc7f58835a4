/* Cutting a run into its transient period and observations, and measuring each. */
#ifndef SRC_ENGINE_RUN_OBSERVATION_H
#define SRC_ENGINE_RUN_OBSERVATION_H

#include "src/engine/state/run_state.h"

/* Shares the time up to the new length among the observations still to end. */
void observation_set_length(Run *run, double length);
bool observation_is_last(const Run *run);
Observation observation_measure(Run *run);
/* Hands the observation that ends now to the sink. */
void observation_deliver(Run *run);
void observation_begin_next(Run *run);

#endif
