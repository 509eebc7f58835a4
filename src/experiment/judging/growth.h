/* Queues that have no steady state. */
#ifndef SRC_EXPERIMENT_JUDGING_GROWTH_H
#define SRC_EXPERIMENT_JUDGING_GROWTH_H

#include "src/experiment/running/record.h"

/* Adds a run's history to its scenario's trends, if it is long enough to have one. */
void growth_add(Scenario *scenario, Arena *arena, const LengthHistory *history);
/* After summaries_make. */
void growth_warn(Results *results);

/* By how many times what chance allows a queue keeps growing, or 0 if it does not. `trend` is
   summed over `runs`, and `passing` is of one run. */
double growth_excess(const double *trend, int32_t runs, double passing);
/* By the model's clock; false if it has none. */
bool growth_lasts_a_day_at_most(const Scenario *scenario);
/* It opens empty and closes, so it has no steady state to miss. This reads only the scenario's
   variant, control and whether its arrivals have stopped. */
bool growth_is_of_one_day(const Scenario *scenario);

#endif
