#include "src/stats/correlation.h"

#include "src/stats/tally.h"

#include <math.h>

/* A relative spread this small comes from rounding. */
static const double NOISE = 1e-9;

SerialCorrelation correlation_serial(const double *series, size_t count)
{
    Tally tally = {0};
    double steps = 0;
    for (size_t i = 0; i < count; i++) {
        tally_add(&tally, series[i], 1);
        steps += i ? (series[i] - series[i - 1]) * (series[i] - series[i - 1]) : 0;
    }
    double n = (double)count, sd = tally_weighted_sd(&tally);
    if (count < 3 || !(sd > NOISE * fabs(tally_mean(&tally))))
        return (SerialCorrelation){0};
    double value = 1 - steps / (2 * n * sd * sd);
    return (SerialCorrelation){value, value / sqrt((n - 2) / (n * n - 1))};
}
