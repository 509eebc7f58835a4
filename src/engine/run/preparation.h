/* Laying out a run's state. */
#ifndef SRC_ENGINE_RUN_PREPARATION_H
#define SRC_ENGINE_RUN_PREPARATION_H

#include "src/engine/state/setup.h"

/* The run must be zeroed but for its model, layout, setup and host. */
void preparation_lay_out(Run *run);

#endif
