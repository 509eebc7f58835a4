/* When the transient period and each observation end. */
#ifndef SRC_ENGINE_STATE_HORIZON_H
#define SRC_ENGINE_STATE_HORIZON_H

#include "src/engine/state/setup.h"

void horizon_set(Run *run);
/* Shares the time up to the new length among the observations still to end. */
void horizon_set_length(Run *run, double length);
bool horizon_is_last(const Run *run);

#endif
