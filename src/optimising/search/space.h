/*
 * The designs that may be chosen. A design's place has a coordinate for each dimension: the
 * position of its value in a list, from 0, or else the real number itself.
 */
#ifndef SRC_OPTIMISING_SEARCH_SPACE_H
#define SRC_OPTIMISING_SEARCH_SPACE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const double *values; /* ascending; NULL if any real number will do */
    double low, high;     /* coordinates */
} Dimension;

typedef struct {
    const Dimension *dimensions;
    size_t count;
} Space;

static inline double space_width(const Dimension *dimension)
{
    return dimension->high - dimension->low;
}

double space_value(const Dimension *dimension, double coordinate);
void space_values(const Space *space, const double *place, double *values);
/* Of the allowed value that is nearest to this one. */
double space_coordinate(const Dimension *dimension, double value);
/* The coordinate at that share of the way from the lowest to the highest. */
double space_at_share(const Dimension *dimension, double share);

/* The nearest allowed coordinate. A real one keeps no more decimals than a step of that size needs,
   or all of them if the step is 0. */
double space_snap(const Dimension *dimension, double coordinate, double step);
/* The least step that is worth taking from there. */
double space_finest_step(const Dimension *dimension, double coordinate);

/* A step that a person would take from there: one place in a list, or else a round part of the
   range, or of the value if that is less. */
double space_round_step(const Dimension *dimension, double coordinate);

/* INFINITY if a dimension is real. */
double space_size(const Space *space);
bool space_is_real(const Space *space);
/* Of a space with no real dimension: goes on to the next place, or gives false after the last. */
bool space_next(const Space *space, double *place);
/* The greatest difference in a coordinate, as a share of its dimension. */
double space_distance(const Space *space, const double *one, const double *other);

#endif
