/* What the optimiser found, in the terms of the goal. */
#ifndef SRC_OPTIMISING_OPTIMUM_H
#define SRC_OPTIMISING_OPTIMUM_H

#include "src/experiment/results.h"
#include "src/optimising/exact.h"
#include "src/optimising/search/decision.h"

/* How a design stands with one constraint. */
typedef struct {
    const Constraint *constraint;
    Interval figure; /* of the side that is not its bound; with none, the left less the right */
    double bound;    /* what that is compared with */
    Verdict verdict;
} Standing;

typedef struct {
    const Formulation *formulation; /* borrowed */
    /* Its objectives have the goal's own sign. With no winner there is nothing else but the
       failure. */
    Decision decision;
    VECTOR(Standing) standings; /* the winner's, but for periods that have no value */
    Standing *tightest;         /* for each neighbour; with no constraint if there is none */
    Results *results;           /* of the winner's fresh replications, with all the warnings */
    Diagnostics failure;        /* the first error of a design, if any failed */
} Optimum;

/* Turns the search's decision into the rest, and adds the warnings to the results. */
void optimum_conclude(Optimum *optimum, ExactAnswers *exact);
/* Accepts NULL. */
void optimum_free(Optimum *optimum);

/* Why there is no winner. The caller frees it. */
char *optimum_explain_absence(const Optimum *optimum);

/* `A=1, CREW(1-3)=4,6,2`. Given `others`, only what differs from them, one by one. */
void optimum_add_values(StringBuilder *text, const Formulation *formulation, const double *values,
                        const double *others);

#endif
