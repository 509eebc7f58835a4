/* Queues that have no steady state. */
#ifndef SRC_EXPERIMENT_JUDGING_GROWTH_H
#define SRC_EXPERIMENT_JUDGING_GROWTH_H

#include "src/experiment/running/record.h"

/* Adds a run's history to its scenario's trends, if it is long enough to have one. */
void growth_add(Scenario *scenario, Arena *arena, const LengthHistory *history);
/* After summaries_make. */
void growth_warn(Results *results);
/* Whether growth_warn would say that one of its queues keeps growing. It needs the scenario's
   variant, control, sizes, trends, observations and summaries. */
bool growth_is_unbounded(const Scenario *scenario);

#endif
