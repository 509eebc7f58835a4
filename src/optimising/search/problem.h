/*
 * All that the search knows of what it optimises. The objective is to be least. A constraint is
 * about its gap, the difference of its sides: a rule is one that is worked out exactly, and a limit
 * is one on a mean over replications.
 */
#ifndef SRC_OPTIMISING_SEARCH_PROBLEM_H
#define SRC_OPTIMISING_SEARCH_PROBLEM_H

#include "src/optimising/search/space.h"

#include <float.h>
#include <math.h>
#include <stdint.h>

/* Of a gap to 0. */
typedef enum { RELATION_AT_MOST, RELATION_BELOW, RELATION_EQUAL, RELATION_UNEQUAL } Relation;

/* Above 0 if the relation fails, or would with the gap off by the margin. */
static inline double problem_excess(Relation relation, double gap, double margin)
{
    switch (relation) {
    case RELATION_AT_MOST:
        break;
    case RELATION_BELOW:
        return gap + margin == 0 ? FLT_EPSILON : gap + margin;
    case RELATION_EQUAL:
        return fabs(gap) + margin;
    case RELATION_UNEQUAL:
        return gap == 0 ? 1 : -1;
    }
    return gap + margin;
}

typedef struct {
    Relation relation;
    bool may_be_undefined; /* a design that gives it no value may yet meet it */
} Limit;

/* A replication's outputs are the objective and then each limit's gap; NaN where undefined. */
enum { OUTPUT_OBJECTIVE, OUTPUT_FIRST_LIMIT };

/* Some replications of one design. Those with the same number have the same random numbers. */
typedef struct {
    size_t design; /* the same number for the same design, from 0 */
    const double *values;
    int32_t first, count; /* from 0 */

    /* The answer. */
    double *outputs; /* there is room for a row for each replication */
    int32_t done;    /* the rows that were filled */
    bool has_failed;
    bool *is_due; /* set for each limit that a replication had cause to give a value, and did not */
    double overload; /* 0, or at least 1 by how badly, judged from all its replications so far */
} Order;

typedef enum {
    PURPOSE_SEARCH,
    PURPOSE_WINNER,    /* fresh replications, which have none of the search's random numbers */
    PURPOSE_NEIGHBOUR, /* the same fresh ones, for other designs */
} Purpose;

/* The best design at some moment, as it seemed then. */
typedef struct {
    int64_t replications; /* spent by then */
    double objective;
    bool is_feasible;
} Milestone;

/* Embed it at the start of a struct to give it state. */
typedef struct Problem Problem;
struct Problem {
    Space space;
    const double *start; /* a value for each dimension, which need not be in it; or NULL */
    const Relation *rules;
    size_t rule_count;
    const Limit *limits;
    size_t limit_count;
    bool has_exact_objective;
    bool is_random; /* replications can differ */

    /* Gives the objective, if that is exact, and then each rule's gap; NaN where undefined. */
    void (*work_out)(Problem *problem, const double *values, double *figures);
    /* False if it was stopped. */
    bool (*replicate)(Problem *problem, Purpose purpose, Order *orders, size_t count);
    /* Hears of each new best design. May be NULL. */
    void (*note_best)(Problem *problem, const double *values, Milestone milestone);
};

static inline size_t problem_output_count(const Problem *problem)
{
    return OUTPUT_FIRST_LIMIT + problem->limit_count;
}

#endif
