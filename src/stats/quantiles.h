/*
 * Quantiles in bounded memory. Values are rounded to seven significant bits and counted, so an
 * answer is within 0.8% of a true one, and exact for whole numbers up to 128.
 */
#ifndef SRC_STATS_QUANTILES_H
#define SRC_STATS_QUANTILES_H

#include "lang/base/hints.h"
#include "lang/base/region.h"

#include <stdint.h>
#include <string.h>

enum { QUANTILE_DROPPED_BITS = 46 };

/* Counts for the rounded magnitudes from `first` on. */
typedef struct {
    uint64_t first, size;
    uint64_t *counts;
} QuantileWindow;

/* A zeroed one is empty. */
typedef struct {
    QuantileWindow positive, negative;
    uint64_t zeros;
    uint64_t usual_size; /* of the positive window, short of where infinity would be counted */
} Quantiles;

ALWAYS_INLINE uint64_t quantile_key(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits + (UINT64_C(1) << (QUANTILE_DROPPED_BITS - 1))) >> QUANTILE_DROPPED_BITS;
}

void quantiles_add_unusual(Quantiles *quantiles, Region *region, double value);

/* Gives whether it could, with no more memory. It never takes a value that is not finite. */
ALWAYS_INLINE bool quantiles_try_add(Quantiles *quantiles, double value)
{
    uint64_t key = quantile_key(value), offset = key - quantiles->positive.first;
    if (LIKELY(offset < quantiles->usual_size))
        quantiles->positive.counts[offset]++;
    else if (!key)
        quantiles->zeros++;
    else
        return false;
    return true;
}

ALWAYS_INLINE void quantiles_add(Quantiles *quantiles, Region *region, double value)
{
    if (!quantiles_try_add(quantiles, value))
        quantiles_add_unusual(quantiles, region, value);
}

/* The rank-th smallest value, from 1, rounded; NaN if there are not that many. */
double quantiles_at_rank(const Quantiles *quantiles, uint64_t rank);
void quantiles_clear(Quantiles *quantiles);

#endif
