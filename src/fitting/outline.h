/* The shape of some values, kept small for plots. Censored values count as Kaplan and Meier do. */
#ifndef SRC_FITTING_OUTLINE_H
#define SRC_FITTING_OUTLINE_H

#include "src/fitting/evidence.h"

typedef struct {
    double share, value;
} OutlineQuantile;

typedef struct {
    double start, width;      /* of the histogram and of its bars */
    VECTOR(double) densities; /* none if the values do not vary */
    double share_outside;     /* of values that are too far out to be drawn, or are censored */
    VECTOR(OutlineQuantile) quantiles;
} Outline;

Outline outline_of(const Evidence *evidence);
void outline_free(Outline *outline);

#endif
