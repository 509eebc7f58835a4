/* The beginning of a run. */
#ifndef SRC_ENGINE_RUN_START_H
#define SRC_ENGINE_RUN_START_H

#include "src/engine/state/setup.h"

/* $CONSTANTS, $ARRAYS and the overrides. */
void start_set_data(Run *run);
/* Then $PRE-RUN, sizes, initial contents and first creations. */
void start_run(Run *run);

#endif
