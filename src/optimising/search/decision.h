/* What a search found. */
#ifndef SRC_OPTIMISING_SEARCH_DECISION_H
#define SRC_OPTIMISING_SEARCH_DECISION_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "src/optimising/search/problem.h"

/* A mean over replications. A figure is NaN where they are too few. */
typedef struct {
    int64_t n;
    double mean, sd, half_width;
} Interval;

/* Of a limit, from the best to the worst. */
typedef enum { VERDICT_NO_VALUE, VERDICT_HOLDS, VERDICT_TOO_CLOSE, VERDICT_FAILS } Verdict;

typedef struct {
    const double *values;
    Interval difference; /* its objective less the winner's, in the search's replications */
} Rival;

typedef VECTOR(Rival) Rivals;

typedef enum { MISHAP_NONE, MISHAP_OVERLOAD, MISHAP_FAILURE } Mishap;

/* A design one step from the winner, in the fresh replications. */
typedef struct {
    size_t dimension; /* that steps; others may follow, to keep to the rules */
    const double *values;
    Mishap mishap;
    Interval difference; /* its objective less the winner's */
    /* Of the limit that it is nearest to failing, or fails the most. */
    Verdict verdict;
    size_t limit;
    Interval gap;
} Neighbour;

typedef struct {
    const double *values; /* of the winner; NULL if no design had an objective */
    bool is_feasible; /* no limit is shown to fail, and all its replications together meet them */
    bool is_fresh;    /* if not, it was stopped, and the figures are the search's own */
    Interval *outputs;
    const Verdict *verdicts;

    Rivals close;    /* seem feasible, and cannot be told from the winner */
    Rivals doubtful; /* seem better, but may or may not be feasible */
    VECTOR(Neighbour) neighbours;
    const bool *is_idle; /* each dimension that never changed an output */

    VECTOR(Milestone) milestones; /* the last is the winner, as it was measured afresh */
    int64_t designs, failed_designs, overloaded_designs, replications;
    bool is_exhaustive;   /* every design was tried */
    bool is_sure;         /* no design that was tried may still be better */
    bool allows_overload; /* since every design had some */
    bool is_stopped;
    Arena arena;
} Decision;

void decision_free(Decision *decision);

#endif
