/*
 * The search for a problem's best design. It tries designs all over the space, climbs from the most
 * promising, selects among all that it met, and measures the winner afresh. Its course depends only
 * on the problem's answers, the budget and the seed.
 */
#ifndef SRC_OPTIMISING_SEARCH_SEARCH_H
#define SRC_OPTIMISING_SEARCH_SEARCH_H

#include "src/optimising/search/decision.h"

typedef struct {
    int64_t budget; /* replications in all; at least search_least_budget */
    uint64_t seed;
    double confidence;
} SearchTerms;

int64_t search_least_budget(size_t dimensions);
int64_t search_usual_budget(size_t dimensions);

/* `known` is a place that meets the rules. */
Decision search_run(Problem *problem, const double *known, SearchTerms terms);

#endif
