/* A node's plainest counts, for whoever needs many of them often; inspect.h has the rest. */
#ifndef SRC_ENGINE_INSPECTION_COUNTS_H
#define SRC_ENGINE_INSPECTION_COUNTS_H

#include "src/engine/state/setup.h"

int64_t count_held(const Run *run, int32_t node);
/* Since the run began. */
int64_t count_entered(const Run *run, int32_t node);

#endif
