/* The beginning of a run. */
#ifndef SRC_ENGINE_RUN_START_H
#define SRC_ENGINE_RUN_START_H

#include "src/engine/state/run_state.h"

/* Lays out the state of a zeroed run, and chooses each node's shortcuts. */
void preparation_lay_out(Run *run);
/* Initial data, $PRE-RUN, initial contents and first creations. */
void start_run(Run *run);

#endif
