/* Ranking scenarios, with paired intervals on their differences. */
#ifndef SRC_EXPERIMENT_JUDGING_COMPARISON_H
#define SRC_EXPERIMENT_JUDGING_COMPARISON_H

#include "src/experiment/results.h"

enum { MOST_FULLY_COMPARED = 30 }; /* scenarios */

/* After summaries_make. */
void comparisons_make(Results *results, const int32_t *measures, size_t count);

#endif
