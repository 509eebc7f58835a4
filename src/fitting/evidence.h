/* The values, made ready for all the families. */
#ifndef SRC_FITTING_EVIDENCE_H
#define SRC_FITTING_EVIDENCE_H

#include "src/fitting/points.h"

#include <stdbool.h>

typedef struct {
    const double *values;    /* finite, and in the order in which they came */
    const bool *is_censored; /* or NULL; the true value is only known to be greater */
    size_t count;
    bool are_lengths; /* of time, and so no counts even if they are whole */
} FitData;

/* Condensed points: the coarse serve for a smooth function, and the fine for any. */
typedef struct {
    PointList coarse, fine;
} Condensed;

typedef struct {
    PointList seen; /* the values that are not censored */
    Condensed condensed_seen, censored;
    double *above; /* the share of all true values above each of `seen`, by Kaplan and Meier */
    double count, seen_count;
    double least, greatest; /* with the censored ones */
    double step;            /* to which the values were rounded, or 0 */
    bool are_whole, are_counts;
} Evidence;

Evidence evidence_of(FitData data);
void evidence_free(Evidence *evidence);

static inline bool evidence_is_censored(const Evidence *evidence)
{
    return evidence->seen_count < evidence->count;
}

double evidence_share_above(const Evidence *evidence, double value);
/* The least value with that share at or below it; NaN if censoring hides it. */
double evidence_quantile(const Evidence *evidence, double share);
/* The nearest place that parts values which are rounded up from those that are rounded down. */
double evidence_edge_near(const Evidence *evidence, double value);

#endif
