/* The settling that follows each event, one move at a time. */
#ifndef SRC_ENGINE_RUN_SETTLING_H
#define SRC_ENGINE_RUN_SETTLING_H

#include "src/engine/state/setup.h"

void settling_finish(Run *run);
/* Gives whether anything moved. */
bool settling_step(Run *run);
#endif
