#include "src/report/axis.h"
#include "src/report/page/digits.h"
#include "tests/support/suite.h"

#include <math.h>

static const struct {
    double mean, half_width;
    const char *mean_text, *half_width_text;
} ESTIMATES[] = {
    {1.87654, 0.1534, "1.88", "0.15"},
    {12345.6, 234.4, "12346", "234"},
    {0.004, 0.5, "0.004", "0.50"},
    {5, 0.0999, "5.00", "0.10"},
    {3, 1e-16, "3", "0"},
    {1.234e20, 5.6e18, "1.234e+20", "5.6e+18"},
    {1.0 / 3, NAN, "0.3333", ""},
    {2.00001, NAN, "2.000", ""},
    {123456789, NAN, "123456789", ""},
    {-1.5e-9, NAN, "-1.5e-09", ""},
    {NAN, NAN, "-", ""},
};

TEST_EACH(a_mean_shows_the_digits_that_are_known, ESTIMATES)
{
    EstimateDigits digits = digits_of_estimate(ESTIMATES[row].mean, ESTIMATES[row].half_width);
    ck_assert_str_eq(digits.mean.text, ESTIMATES[row].mean_text);
    ck_assert_str_eq(digits.half_width.text, ESTIMATES[row].half_width_text);
}

static const struct {
    double low, high;
    const char *first, *last;
} AXES[] = {{0, 9.3, "0", "10"}, {0, 0.1 + 0.2, "0", "0.30"}, {-7, 7, "-10", "10"},
            {3, 3, "0", "3.0"},  {NAN, 1, "0", "1.0"},        {0, 3e9, "0", "3e+09"}};

TEST_EACH(an_axis_ends_at_round_numbers, AXES)
{
    Axis axis = axis_covering(AXES[row].low, AXES[row].high, 6);
    ck_assert_str_eq(axis_label(&axis, 0).text, AXES[row].first);
    ck_assert_str_eq(axis_label(&axis, axis.steps).text, AXES[row].last);
}
