/*
 * Choosing among all the designs that were tried. Replications go to those that may yet prove
 * better than the leader, by how much they may gain, until none may or the allowance is spent.
 */
#ifndef SRC_OPTIMISING_SEARCH_SELECTION_H
#define SRC_OPTIMISING_SEARCH_SELECTION_H

#include "src/optimising/search/climb.h"

/* Of one design. More could tell apart only what the fresh replications could not confirm. */
enum { SELECTION_MOST_REPLICATIONS = 4096 };

/* By how many standard errors the chosen design must meet its limits. */
double selection_margin(const Problem *problem);

/* Leaves its choice as the leader. The climb, which may be NULL, says how to look near that for
   safer designs. True if no doubt is left. */
bool selection_run(SearchState *state, const Climb *climb);

/* Of a trial's chance to meet all the limits: the least of them, as a normal deviate. */
double selection_feasibility(const SearchState *state, const Trial *trial);

#endif
