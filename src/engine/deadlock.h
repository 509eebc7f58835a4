/* Blocked transactions that wait on each other for good. */
#ifndef SRC_ENGINE_DEADLOCK_H
#define SRC_ENGINE_DEADLOCK_H

#include "src/engine/state.h"

/* At the end of a run: a warning with the nodes and the time that it formed. */
void deadlock_report(Run *run);

#endif
