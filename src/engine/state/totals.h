/* The sums from which the measures that are kept by period or by class follow. */
#ifndef SRC_ENGINE_STATE_TOTALS_H
#define SRC_ENGINE_STATE_TOTALS_H

#include <math.h>

/* An integral over time of what may be infinite now and then, as servers and units may. */
typedef struct {
    double finite;
    double infinite_time;
} Capacity;

static inline void capacity_add(Capacity *capacity, double amount, double elapsed)
{
    if (amount < INFINITY)
        capacity->finite += amount * elapsed;
    else
        capacity->infinite_time += elapsed;
}

typedef struct {
    double entered, left, reneged;
    double count, sum; /* of waits, or of a variable's values */
    double ended, age_sum;
    double length_area, busy_area; /* for a resource, the latter is of the units in use */
    Capacity capacity;
} Totals;

static inline void totals_add(Totals *totals, const Totals *more, double times)
{
    totals->entered += times * more->entered;
    totals->left += times * more->left;
    totals->reneged += times * more->reneged;
    totals->count += times * more->count;
    totals->sum += times * more->sum;
    totals->ended += times * more->ended;
    totals->age_sum += times * more->age_sum;
    totals->length_area += times * more->length_area;
    totals->busy_area += times * more->busy_area;
    totals->capacity.finite += times * more->capacity.finite;
    totals->capacity.infinite_time += times * more->capacity.infinite_time;
}

/* NaN if there was no capacity. */
static inline double totals_utilization(const Totals *totals)
{
    if (totals->capacity.infinite_time > 0)
        return 0;
    return totals->capacity.finite > 0 ? fmin(1, totals->busy_area / totals->capacity.finite) : NAN;
}

#endif
