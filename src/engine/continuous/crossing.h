/* Finding the first moment at which some code leaves one of its pieces. */
#ifndef SRC_ENGINE_CONTINUOUS_CROSSING_H
#define SRC_ENGINE_CONTINUOUS_CROSSING_H

#include "src/engine/continuous/following.h"

typedef struct {
    double time;   /* INFINITY if there is none */
    bool is_brief; /* it comes before the code has really left the edge that it is on */
} Crossing;

typedef struct {
    double end;       /* of the search; only for what is straight may it be INFINITY */
    bool is_straight; /* so are the code and the states that it reads */
    double known;     /* a crossing found before, which must not move by its last digits */
} CrossingSearch;

/* Its pieces must have been noted at the present time. A moment at which it has no value counts as
   a crossing, so that the run meets that error for itself. */
Crossing crossing_find(Run *run, const Followed *followed, CrossingSearch search);

#endif
