#include "src/stats/correlation.h"
#include "tests/support/suite.h"

#include <math.h>

/* The squared steps sum to 4, and the squared deviations to 10. */
TEST(a_rising_series)
{
    SerialCorrelation found = correlation_serial((double[]){1, 2, 3, 4, 5}, 5);
    ck_assert_double_eq_tol(found.value, 1 - 4.0 / 20, 1e-12);
    ck_assert_double_eq_tol(found.score, 0.8 / sqrt(3.0 / 24), 1e-12);
}

TEST(rounding_is_not_correlation)
{
    double series[] = {0.3, 0.3, 0.3, 0.1 + 0.2, 0.1 + 0.2, 0.1 + 0.2};
    ck_assert_double_eq(correlation_serial(series, COUNT_OF(series)).score, 0);
}
