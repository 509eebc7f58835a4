/* Designs spread over the whole space, and where among them a climb had best start. */
#ifndef SRC_OPTIMISING_SEARCH_STARTS_H
#define SRC_OPTIMISING_SEARCH_STARTS_H

#include "src/optimising/search/state.h"

/* These add to the list only designs that meet the rules. */

/* False, adding none, if there are more than `most`. */
bool starts_add_all(SearchState *state, size_t most, Trials *list);
/* The problem's own start, and a few from the lowest corner to the highest. */
void starts_add_obvious(SearchState *state, Trials *list);
/* A Latin hypercube. */
void starts_add_spread(SearchState *state, size_t count, Trials *list);
/* Some that differ from the leader in one dimension, by much. */
void starts_add_far_steps(SearchState *state, size_t count, Trials *list);

typedef struct {
    Trial *trial;    /* NULL if there is none */
    double distance; /* to the nearest design that is better */
} Start;

/* A good design of the list that is far from any better, so that it may lie in another valley. */
Start starts_choose(const SearchState *state, const Trials *list);

#endif
