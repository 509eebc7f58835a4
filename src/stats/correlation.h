/* Whether each value of a series follows the one before: von Neumann's test. */
#ifndef SRC_STATS_CORRELATION_H
#define SRC_STATS_CORRELATION_H

#include <stddef.h>

typedef struct {
    double value; /* from -1 to 1; near 0 for independent values */
    double score; /* for independent values, nearly standard normal */
} SerialCorrelation;

/* Both are 0 for a constant series, or one of fewer than three values. */
SerialCorrelation correlation_serial(const double *series, size_t count);

#endif
