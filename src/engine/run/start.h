/* The beginning of a run. */
#ifndef SRC_ENGINE_RUN_START_H
#define SRC_ENGINE_RUN_START_H

#include "src/engine/state/setup.h"

/* Initial data, $PRE-RUN, initial contents and first creations. */
void start_run(Run *run);

#endif
