#include "ui/ises/workspace/moments.h"

#include "lang/base/memory.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

ClockText moment_of_clock(const Clock *clock, double time)
{
    enum { MINUTE = 60 };
    if (clock->unit == CLOCK_NONE)
        return (ClockText){""};
    double unit = clock_unit_seconds(clock->unit), seconds = clock->start.seconds + time * unit;
    /* A clock on the wall shows the minute that has begun. */
    double grain = clock->unit == CLOCK_SECONDS ? 1 : MINUTE;
    double shown = (floor(seconds / grain + 1e-9) * grain - clock->start.seconds) / unit;
    bool needs_day = clock->start.kind == MOMENT_OF_DAY && seconds >= SECONDS_IN_DAY;
    return clock_text(clock, shown, needs_day ? MOMENT_OF_WEEK : clock->start.kind);
}

bool moment_read(const Clock *clock, const char *text, double *time)
{
    text += strspn(text, " \"");
    char *end;
    *time = strtod(text, &end);
    if (end == text || end[strspn(end, " ")]) {
        char *bare = memory_format("%.*s", (int)strcspn(text, "\""), text);
        ClockMoment moment;
        *time = clock->unit != CLOCK_NONE && clock_read_moment(bare, &moment)
                    ? clock_time_of(clock, moment)
                    : NAN;
        free(bare);
    }
    return isfinite(*time);
}

ClockText moment_text(const Clock *clock, double time)
{
    ClockText text = moment_of_clock(clock, time);
    if (!*text.text)
        snprintf(text.text, sizeof text.text, "%.10g", time);
    return text;
}

/* INFINITY if there is none. */
static double next_step(const StepSchedule *schedule, double now)
{
    double start = schedule->cycle > 0 ? floor(now / schedule->cycle) * schedule->cycle : 0;
    int32_t low = 0, high = schedule->step_count;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        /* The run adds decimal times exactly, and this sum may be a rounding off. */
        if (start + schedule->steps[middle].time > now * (1 + 4 * DBL_EPSILON))
            high = middle;
        else
            low = middle + 1;
    }
    if (low < schedule->step_count)
        return start + schedule->steps[low].time;
    return schedule->cycle > 0 ? start + schedule->cycle + schedule->steps->time : INFINITY;
}

const char *moment_schedule_text(Arena *arena, const Run *run, const StepSchedule *schedule)
{
    double value = inspect_cell(run, schedule->cell), next = next_step(schedule, run_clock(run));
    if (isinf(next))
        return arena_format(arena, "%g", value);
    return arena_format(arena, "%g until %s", value,
                        moment_text(&inspect_model(run)->clock, next).text);
}
