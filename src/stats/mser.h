/* Where a series has left its start behind: the marginal standard error rule, on batches of five.
 */
#ifndef SRC_STATS_MSER_H
#define SRC_STATS_MSER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t dropped;  /* values from the start; at most three quarters */
    bool is_settled; /* false if it drops more than half, or the series is too short to tell */
} Truncation;

/* The values are evenly spaced in time; a NaN is a gap. */
Truncation mser_truncation(const double *series, size_t count);
/* The transient period to suggest, given the time dropped. The rule stops at a bias that is lost in
   the noise of its series, which many replications would show up; so this is twice as long, if that
   leaves half the run. It is at least a fifth longer, if that leaves a quarter. */
double mser_transient(double dropped_time, double run_length);
/* 0, unless the run is too short to give that period its whole margin. */
double mser_length_to_try(double dropped_time, double run_length);

#endif
