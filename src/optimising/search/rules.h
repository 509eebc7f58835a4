/* Finding designs that meet the exact constraints. No other design is ever run. */
#ifndef SRC_OPTIMISING_SEARCH_RULES_H
#define SRC_OPTIMISING_SEARCH_RULES_H

#include "lang/base/arena.h"
#include "src/optimising/search/problem.h"
#include "src/random/stream.h"

typedef struct {
    Problem *problem;
    Stream random;
    double *values, *figures; /* of the place that was last worked out */
    double *slopes, *kept;
    Arena arena;
} RuleBook;

RuleBook rules_new(Problem *problem, uint64_t seed);
void rules_free(RuleBook *book);

/* The exact objective and each rule's gap, until the next call. */
const double *rules_work_out(RuleBook *book, const double *place);
bool rules_hold(RuleBook *book, const double *place);

/* These change a place until it meets the rules, or give false. The first moves few coordinates,
   trying them in turn from `first`, and never `held`, which may be out of range. The second spreads
   the change over all. */
bool rules_mend(RuleBook *book, double *place, size_t held, size_t first);
bool rules_project(RuleBook *book, double *place);

typedef enum { RULES_MET, RULES_NEVER_MET, RULES_NOT_FOUND_MET } RuleVerdict;

/* Tries hard for any place that meets them. */
RuleVerdict rules_find_any(RuleBook *book, double *place);

#endif
