/* The rate of arrivals in each period of a cycle, such as each hour of the day. */
#ifndef SRC_FITTING_ARRIVALS_H
#define SRC_FITTING_ARRIVALS_H

#include "src/fitting/remarks.h"

enum { ARRIVALS_MAX_PERIODS = 100000 };

typedef struct {
    const double *moments; /* in any order; a cycle starts at 0 */
    const double *counts;  /* how many came at each moment, or NULL for one */
    size_t count;
    double every; /* the width of a period */
    size_t periods;
    const char *cycle_name; /* for the remarks: `day` */
} ArrivalData;

typedef struct {
    double count;     /* over all the cycles */
    double rate;      /* in a unit of time */
    double low, high; /* its 95% interval */
} ArrivalPeriod;

typedef struct {
    double every, total;
    ArrivalPeriod *periods;
    size_t period_count;
    size_t cycles; /* that have any arrival; the others do not count */
    /* The variance over the mean of a period's counts, and the chance that Poisson arrivals would
       make it so large. NaN with one cycle. */
    double dispersion, p_value;
    Remarks remarks;
} Arrivals;

/* It needs an arrival. */
Arrivals arrivals_by_period(ArrivalData data);
void arrivals_free(Arrivals *arrivals);

#endif
