/* Mean, spread and range of a series of values, each with a weight. */
#ifndef SRC_STATS_TALLY_H
#define SRC_STATS_TALLY_H

#include "lang/base/hints.h"

/* Sums are of differences from the first value, so a large mean does not drown a small spread. A
   zeroed tally is empty. */
typedef struct {
    double weight, origin, sum, squares, min, max;
} Tally;

/* For one that is not empty. */
ALWAYS_INLINE void tally_add_another(Tally *tally, double value, double weight)
{
    double difference = value - tally->origin;
    tally->weight += weight;
    tally->sum += weight * difference;
    tally->squares += weight * difference * difference;
    tally->min = tally->min < value ? tally->min : value;
    tally->max = tally->max > value ? tally->max : value;
}

/* The weight must be positive. */
ALWAYS_INLINE void tally_add(Tally *tally, double value, double weight)
{
    if (UNLIKELY(tally->weight <= 0))
        tally->origin = tally->min = tally->max = value;
    tally_add_another(tally, value, weight);
}

static inline double tally_total(const Tally *tally)
{
    return tally->origin * tally->weight + tally->sum;
}

/* These give NaN where there is too little data. */
double tally_mean(const Tally *tally);
double tally_min(const Tally *tally);
double tally_max(const Tally *tally);
/* Of values with weight 1, dividing by n - 1. */
double tally_sample_sd(const Tally *tally);
double tally_weighted_sd(const Tally *tally);

#endif
