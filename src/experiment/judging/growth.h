/* Queues that have no steady state. */
#ifndef SRC_EXPERIMENT_JUDGING_GROWTH_H
#define SRC_EXPERIMENT_JUDGING_GROWTH_H

#include "src/experiment/running/record.h"

/* Adds a run's history to its scenario's trends, if it is long enough to have one. */
void growth_add(Scenario *scenario, Arena *arena, const Plan *plan, const LengthHistory *history);
/* After summaries_make. */
void growth_warn(Results *results, const Plan *plan);

#endif
