/* Designs worth trying: the best that annealing finds on a surface, which costs no runs. */
#ifndef SRC_OPTIMISING_SEARCH_PROPOSALS_H
#define SRC_OPTIMISING_SEARCH_PROPOSALS_H

#include "src/optimising/search/state.h"
#include "src/optimising/search/surface.h"

typedef struct {
    Vicinity vicinity;
    int32_t replications;  /* a design that has so many is not proposed */
    bool takes_long_shots; /* those that the surface says are no better than the centre */
} Request;

/* Both add to the list. The second gives designs that meet the limits by wider and wider margins.
 */
void proposals_add(SearchState *state, Request request, Trials *list);
void proposals_add_safer(SearchState *state, Request request, Trials *list);

/* Of a trial that moved many dimensions and broke a limit: the same without the moves that are to
   blame. NULL if that would be no better than the centre. */
Trial *proposals_retreat(SearchState *state, Request request, const Trial *trial);

/* The best design on the surface, whether or not it was tried; the centre if none is better. */
Trial *proposals_favourite(SearchState *state, Vicinity vicinity);

#endif
