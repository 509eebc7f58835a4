/*
 * A guess at every figure near a design, from the designs that were tried there. It is quadratic in
 * the offsets from that centre, which are counted in steps.
 */
#ifndef SRC_OPTIMISING_SEARCH_SURFACE_H
#define SRC_OPTIMISING_SEARCH_SURFACE_H

#include "src/optimising/search/archive.h"
#include "src/optimising/search/rules.h"

/* With more dimensions than this, not every pair has a term of its own. */
enum { MOST_CROSSED_DIMENSIONS = 6 };

typedef struct {
    const Trial *centre;
    const double *steps;
    double
        noise; /* the standard deviation of one replication of a step's effect, over the effect */
} Vicinity;

/* Its figures are the outputs, then the overload, then each rule's gap. Each array of terms has a
   row of the figures for each dimension, or for each ordered pair. */
typedef struct {
    size_t dimension_count, figure_count;
    double *at_centre;
    double *slopes, *curves;
    double *crosses; /* or NULL */
    /* Dimensions often act through one sum, as the shifts that cover an hour do. So each pair also
       has the product of its two `loads` and the figure's `interplay`. */
    double *loads, *interplays;
    double *scales;       /* of each figure: what one step does to it */
    double *lows, *highs; /* coordinates: a step each way, short of the bounds and of failures */
    Arena arena;
} Surface;

Surface surface_fit(const Archive *archive, RuleBook *book, Vicinity vicinity);
void surface_free(Surface *surface);

/* A reading has the figures at some offsets, and then a working sum for each. */
static inline size_t surface_reading_size(const Surface *surface)
{
    return 2 * surface->figure_count;
}

void surface_read_centre(const Surface *surface, double *reading);
/* Changes one of the offsets, and the reading with it. */
void surface_shift(const Surface *surface, double *offsets, size_t dimension, double offset,
                   double *reading);

#endif
