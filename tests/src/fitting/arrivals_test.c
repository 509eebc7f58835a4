#include "src/fitting/arrivals.h"
#include "tests/support/suite.h"

#include <math.h>

static bool says(const Arrivals *arrivals, const char *part)
{
    for (size_t i = 0; i < arrivals->remarks.count; i++)
        if (strstr(arrivals->remarks.items[i], part))
            return true;
    return false;
}

TEST(cycles_with_no_arrival_do_not_count)
{
    /* The first period has 3 and 1, the second none, and the third 0 and 2. */
    const double moments[] = {95, -30, 110, -21, 119.9, -25};
    Arrivals arrivals = arrivals_by_period((ArrivalData){moments, NULL, 6, 10, 3, "day"});
    ck_assert_uint_eq(arrivals.cycles, 2);
    ck_assert(says(&arrivals, "multiply them by 0.4."));
    ck_assert_double_eq_tol(arrivals.periods[0].rate, 4 / 20.0, 1e-15);
    ck_assert_double_eq(arrivals.periods[1].rate, 0);
    ck_assert_double_eq_tol(arrivals.periods[2].rate, 2 / 20.0, 1e-15);
    ck_assert_double_eq_tol(arrivals.dispersion, (2 / 2.0 + 2 / 1.0) / 2, 1e-12);
    /* The tables give 1.090 and 10.24 for a Poisson count of 4. */
    ck_assert_double_eq_tol(arrivals.periods[0].low * 20, 1.090, 1e-3);
    ck_assert_double_eq_tol(arrivals.periods[0].high * 20, 10.24, 1e-2);
    arrivals_free(&arrivals);
}

TEST(a_moment_at_a_periods_start_is_in_it_despite_rounding)
{
    Arrivals arrivals = arrivals_by_period((ArrivalData){&(double){0.3}, NULL, 1, 0.1, 10, "day"});
    ck_assert_double_eq(arrivals.periods[3].count, 1);
    ck_assert(isnan(arrivals.dispersion));
    ck_assert(says(&arrivals, "One day is too few"));
    arrivals_free(&arrivals);
}

static const struct {
    double usual, swing;
    const char *verdict;
} SWINGS[] = {{100, 10, "no more than"}, {100, 30, "vary more than"}, {100, 1, "less than"}};

TEST_EACH(counts_are_compared_with_poissons, SWINGS)
{
    enum { DAYS = 40 };
    double moments[DAYS], counts[DAYS];
    for (int day = 0; day < DAYS; day++) {
        moments[day] = day;
        counts[day] = SWINGS[row].usual + (day % 2 ? 1 : -1) * SWINGS[row].swing;
    }
    Arrivals arrivals = arrivals_by_period((ArrivalData){moments, counts, DAYS, 1, 1, "day"});
    ck_assert_double_eq_tol(arrivals.dispersion,
                            pow(SWINGS[row].swing, 2) * DAYS / (DAYS - 1) / SWINGS[row].usual,
                            1e-9);
    ck_assert(says(&arrivals, SWINGS[row].verdict));
    arrivals_free(&arrivals);
}

TEST(a_log_that_starts_at_noon_and_a_table_of_counts_are_noticed)
{
    enum { COUNT = 250 };
    double moments[COUNT];
    for (int i = 0; i < COUNT; i++)
        moments[i] = 50 + i;
    Arrivals arrivals = arrivals_by_period((ArrivalData){moments, NULL, COUNT, 25, 4, "day"});
    ck_assert(says(&arrivals, "first day seems to be cut short"));
    ck_assert(!says(&arrivals, "last day"));
    ck_assert(says(&arrivals, "--counts"));
    arrivals_free(&arrivals);
}

TEST(a_rates_interval_widens_if_the_counts_vary_more_than_poissons)
{
    /* Days of 60 and 20 have a variance of 20 times their mean. So their
       total of 80 is as sure as a Poisson count of 4, for which the tables give 1.090 and 10.24. */
    Arrivals arrivals = arrivals_by_period(
        (ArrivalData){(const double[]){0, 1}, (const double[]){60, 20}, 2, 1, 1, "day"});
    ck_assert_double_eq_tol(arrivals.periods[0].low, 20 * 1.090 / 2, 1e-2);
    ck_assert_double_eq_tol(arrivals.periods[0].high, 20 * 10.24 / 2, 1e-1);
    arrivals_free(&arrivals);
}
