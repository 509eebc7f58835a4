#include "src/stats/mser.h"
#include "tests/support/suite.h"

#include <math.h>

enum { COUNT = 500 };

/* Batches of five alternate between 9 and 11. */
static void fill_level(double *series)
{
    for (int i = 0; i < COUNT; i++)
        series[i] = i / 5 % 2 ? 11 : 9;
}

static void expect(const double *series, size_t dropped, bool is_settled)
{
    Truncation found = mser_truncation(series, COUNT);
    ck_assert_uint_eq(found.dropped, dropped);
    ck_assert(found.is_settled == is_settled);
}

TEST(a_level_series_is_kept_whole)
{
    double series[COUNT] = {0};
    expect(series, 0, true);
    fill_level(series);
    expect(series, 0, true);
}

static const size_t STARTS[] = {5, 100, 250, 300};

TEST_EACH(a_high_start_is_dropped, STARTS)
{
    double series[COUNT];
    fill_level(series);
    for (size_t i = 0; i < STARTS[row]; i++)
        series[i] = 50;
    expect(series, STARTS[row], STARTS[row] <= COUNT / 2);
}

TEST(a_trend_never_settles)
{
    double series[COUNT];
    for (int i = 0; i < COUNT; i++)
        series[i] = i;
    expect(series, 3 * COUNT / 4, false);
}

TEST(a_lone_peak_is_not_a_warm_up)
{
    double series[COUNT] = {[300] = 1000};
    expect(series, 0, true);
}

TEST(gaps_keep_their_place)
{
    double series[COUNT];
    fill_level(series);
    for (int i = 0; i < 100; i++)
        series[i] = i < 50 ? (double)NAN : 50;
    expect(series, 100, true);
}

TEST(a_short_series_tells_nothing)
{
    ck_assert(!mser_truncation((double[]){1, 2, 3}, 3).is_settled);
    ck_assert(!mser_truncation(NULL, 0).is_settled);
}

TEST(the_margin_shrinks_as_the_run_is_used_up)
{
    ck_assert_double_eq(mser_transient(10, 100), 20);
    ck_assert_double_eq(mser_transient(40, 100), 50);
    ck_assert_double_eq(mser_transient(50, 100), 60);
    ck_assert_double_eq(mser_transient(70, 100), 75);
}
