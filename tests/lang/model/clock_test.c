#include "lang/model/clock.h"
#include "tests/support/suite.h"

#include <math.h>

static Clock clock_from(ClockUnit unit, const char *start)
{
    Clock clock = {.unit = unit};
    ck_assert(clock_read_moment(start, &clock.start));
    return clock;
}

/* 2024-02-28 is a Wednesday, in a leap year. */
static const struct {
    const char *text;
    double hours;
} MOMENTS[] = {{"06:00", 0},
               {"5:30", 23.5},
               {"24:00", 18},
               {" 06:00:36 ", .01},
               {"thursday", 18},
               {"Wed 05:00", 167},
               {"2024-03-01", 42},
               {"2025-02-28T06:00", 366 * 24},
               {"2024-02-27 06:00", -24}};

TEST_EACH(a_moment_is_the_first_such_from_time_0, MOMENTS)
{
    Clock clock = clock_from(CLOCK_HOURS, "2024-02-28 06:00");
    ClockMoment moment;
    ck_assert(clock_read_moment(MOMENTS[row].text, &moment));
    ck_assert_double_eq(clock_time_of(&clock, moment), MOMENTS[row].hours);
}

TEST(the_end_of_the_day_is_never_time_0)
{
    Clock clock = clock_from(CLOCK_MINUTES, "00:00");
    ClockMoment moment;
    ck_assert(clock_read_moment("24:00", &moment));
    ck_assert_double_eq(clock_time_of(&clock, moment), 1440);
}

static const char *const NO_MOMENTS[] = {
    "",       "8",          "8:5",        "08:60",      "24:01",    "8:00 PM", "Mo 08:00",
    "Monkey", "2023-02-29", "1900-02-29", "2024-13-01", "24-03-01", "-8:00"};

TEST_EACH(what_is_no_moment_is_refused, NO_MOMENTS)
{
    ClockMoment moment;
    ck_assert(!clock_read_moment(NO_MOMENTS[row], &moment));
}

TEST(a_time_is_shown_with_as_much_as_the_clock_knows)
{
    Clock dated = clock_from(CLOCK_MINUTES, "2024-02-28 23:00"),
          plain = clock_from(CLOCK_MINUTES, "23:00");
    ck_assert_str_eq(clock_text(&dated, 90, MOMENT_DATED).text, "2024-02-29 00:30");
    ck_assert_str_eq(clock_text(&dated, 90, MOMENT_OF_WEEK).text, "Thu 00:30");
    ck_assert_str_eq(clock_text(&dated, 90.5, MOMENT_OF_DAY).text, "00:30:30");
    ck_assert_str_eq(clock_text(&plain, 90, MOMENT_DATED).text, "Tue 00:30");
    ck_assert_str_eq(clock_text(&plain, INFINITY, MOMENT_OF_DAY).text, "");
    ck_assert_str_eq(clock_text(&(Clock){0}, 90, MOMENT_OF_DAY).text, "");
}

TEST(open_periods_just_cover_the_run)
{
    ck_assert_double_eq(clock_period_count((Periods){.7, 0}, 2.1), 3);
    ck_assert_double_eq(clock_period_count((Periods){60, 0}, 61), 2);
    ck_assert_double_eq(clock_period_count((Periods){60, 24}, 61), 24);
}
