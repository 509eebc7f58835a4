/* A copy of a run's whole state. It fits only the Run that it was taken of. */
#ifndef SRC_ENGINE_INSPECTION_CHECKPOINT_H
#define SRC_ENGINE_INSPECTION_CHECKPOINT_H

#include "src/engine/state/run_status.h"

typedef struct Checkpoint Checkpoint;

/* The bytes that one would take now. */
size_t checkpoint_size(const Run *run);
/* Of a paused run. NULL if there is no memory for it; it is released with `free`. */
Checkpoint *checkpoint_take(const Run *run);
void checkpoint_restore(const Checkpoint *checkpoint, Run *run);

#endif
