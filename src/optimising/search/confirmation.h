/*
 * Measuring the winner again. The search chose it partly for its luck, so its figures come from
 * replications that had no part in the choice, and whose number is fixed before any is seen.
 */
#ifndef SRC_OPTIMISING_SEARCH_CONFIRMATION_H
#define SRC_OPTIMISING_SEARCH_CONFIRMATION_H

#include "src/optimising/search/decision.h"
#include "src/optimising/search/state.h"

/* The part of a budget that the search must leave for this. */
int64_t confirmation_reserve(const Problem *problem, int64_t budget);

/* Of the leader, and of its neighbours. It adds what it spends to the decision's replications, and
   keeps within the budget. False if the leader failed. */
bool confirmation_run(SearchState *state, int64_t budget, double confidence, Decision *decision);

Interval confirmation_interval(Moments moments, double confidence);

#endif
