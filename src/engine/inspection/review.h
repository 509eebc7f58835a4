/* Warnings of the traps that show only when a run is over; see values/traps.h for the others. */
#ifndef SRC_ENGINE_INSPECTION_REVIEW_H
#define SRC_ENGINE_INSPECTION_REVIEW_H

#include "src/engine/state/setup.h"

void review_run(Run *run);

#endif
