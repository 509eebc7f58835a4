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
Truncation mser5(const double *series, size_t count);
/* The transient period to suggest, given the time dropped: a fifth more, since the rule stops while
   some bias is left, but at most three quarters of the run. */
double mser_transient(double dropped_time, double run_length);

#endif
