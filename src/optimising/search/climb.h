/*
 * A local search. It tries a step each way in each dimension, fits a surface to all that is near,
 * and tries what that proposes. Whatever seems better races the centre for its place. Where nothing
 * wins, the steps shrink if the answer was clear; otherwise it takes more replications.
 */
#ifndef SRC_OPTIMISING_SEARCH_CLIMB_H
#define SRC_OPTIMISING_SEARCH_CLIMB_H

#include "src/optimising/search/state.h"
#include "src/optimising/search/surface.h"

typedef struct {
    Trial *centre;
    int32_t level; /* the replications that a centre must have */
    double *steps;
    double *headings;  /* of each dimension's last move */
    double noise;      /* as a Vicinity has it */
    bool was_feasible; /* some centre of it seemed so */
    bool is_sure;      /* every finest step from the centre is clearly no better, or by a trifle */
} Climb;

/* Its first steps are that share of each dimension. */
Climb climb_new(const SearchState *state, Trial *start, double share);
void climb_free(Climb *climb);
Vicinity climb_vicinity(const Climb *climb);

/* Goes on until nothing near is better at its level, the allowance is spent, or it comes upon one
   of the others. False in the last case. */
bool climb_run(SearchState *state, Climb *climb, const Climb *others, size_t other_count);
/* Doubles its level. */
void climb_promote(const SearchState *state, Climb *climb);

/* The place that far from the centre's in one dimension, with others moved if the rules need it.
   False if there is none. */
bool climb_step_from(SearchState *state, const Trial *centre, size_t dimension, double step,
                     double *place);

#endif
