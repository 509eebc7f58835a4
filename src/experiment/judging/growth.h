/* Queues that have no steady state. */
#ifndef SRC_EXPERIMENT_JUDGING_GROWTH_H
#define SRC_EXPERIMENT_JUDGING_GROWTH_H

#include "src/experiment/running/record.h"

enum { LEAST_HISTORY_ROWS = TREND_POINTS / 2 };

/* A source whose transactions come over time, and not all at once. */
bool is_stream_of_arrivals(const Node *node);

/* Adds a run's history to its scenario's trends, if it is long enough to have one. */
void growth_add(Scenario *scenario, Arena *arena, const Plan *plan, const LengthHistory *history);
/* After results_summarize. */
void results_warn_of_growth(Results *results, const Plan *plan);

#endif
