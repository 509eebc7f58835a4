/* Several samples, analysed side by side. */
#ifndef SRC_FITTING_ANALYSES_H
#define SRC_FITTING_ANALYSES_H

#include "src/fitting/analysis.h"

/* 0 threads are one for each core; no result depends on them. Progress is told only on the calling
   thread. False if it was stopped, which leaves nothing to free. */
bool analyses_make(const FitData *samples, size_t count, size_t threads,
                   const FitProgress *progress, Analysis *analyses);

#endif
