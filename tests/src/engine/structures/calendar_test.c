#include "src/engine/structures/calendar.h"
#include "src/random/stream.h"
#include "tests/support/suite.h"

enum { TIMERS = 6000, STEPS = 60000 };

static double spread(double u)
{
    return -log(u);
}

static double skewed(double u)
{
    return pow(10, 24 * u - 12);
}

static double tied(double u)
{
    return floor(3 * u);
}

static double tied_in_many_ways(double u)
{
    return floor(40 * u);
}

static double tied_and_far_off(double u)
{
    return u < .9 ? 1 : 1e6 * u;
}

static double (*const DELAYS[])(double) = {spread, skewed, tied, tied_in_many_ways,
                                           tied_and_far_off};

static void out_of_memory(Region *region)
{
    (void)region;
    ck_abort();
}

static bool agree_on_next(Calendar *calendars, Timer (*timers)[TIMERS], double *now)
{
    if (!calendar_next(&calendars[0]))
        return !calendar_next(&calendars[1]);
    if (!calendar_next(&calendars[1]))
        return false;
    Event one = calendar_take(&calendars[0]), other = calendar_take(&calendars[1]);
    bool is_in_order = one.time >= *now;
    *now = one.time;
    return is_in_order && one.time == other.time &&
           one.timer - timers[0] == other.timer - timers[1];
}

TEST_EACH(it_gives_the_order_of_a_plain_heap, DELAYS)
{
    static Timer timers[2][TIMERS];
    Region region = {.exhausted = out_of_memory};
    Calendar calendars[] = {{.region = &region}, {.region = &region, .heap_only = true}};
    Stream chance = stream_seeded(1, 1, (uint64_t)row);
    double now = 0;
    bool agree = true;
    for (int step = 0; agree && step < STEPS; step++) {
        int which = (int)(TIMERS * stream_uniform(&chance));
        double time = now + DELAYS[row](stream_uniform(&chance));
        for (int i = 0; i < 2; i++) {
            calendar_cancel(&calendars[i], &timers[i][which]);
            calendar_add(&calendars[i], time, step % 7 ? EVENT_SERVICE_END : EVENT_EXPIRY,
                         &timers[i][which]);
        }
        /* It fills and drains by turns. */
        for (int takes = step / 10000 % 2 ? 2 : step % 4 == 0; agree && takes; takes--)
            agree = agree_on_next(calendars, timers, &now);
    }
    ck_assert(agree);
    region_free(&region);
}

TEST(a_crowded_ring_keeps_its_order_and_its_count)
{
    enum { CROWD = 150000 };
    static Timer timers[CROWD];
    Region region = {.exhausted = out_of_memory};
    Calendar calendar = {.region = &region};
    Stream chance = stream_seeded(1, 1, 1);
    for (int i = 0; i < CROWD; i++)
        calendar_add(&calendar, spread(stream_uniform(&chance)), EVENT_SERVICE_END, &timers[i]);
    double now = 0;
    size_t taken = 0, disordered = 0, cancelled = 0;
    for (; calendar_next(&calendar); taken++) {
        Event event = calendar_take(&calendar);
        disordered += event.time < now;
        now = event.time;
        if (taken < CROWD)
            calendar_add(&calendar, now + spread(stream_uniform(&chance)), EVENT_SERVICE_END,
                         event.timer);
        if (taken < CROWD && taken % 10 == 0) {
            cancelled += timer_is_running(&timers[taken]);
            calendar_cancel(&calendar, &timers[taken]);
        }
        if (taken == CROWD)
            ck_assert_uint_eq(calendar_foreground_count(&calendar), CROWD - cancelled - 1);
    }
    ck_assert_uint_eq(disordered, 0);
    ck_assert_uint_eq(taken, (size_t)2 * CROWD - cancelled);
    region_free(&region);
}
