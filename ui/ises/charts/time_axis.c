#include "ui/ises/charts/time_axis.h"
#include "ui/ises/screen/draw_text.h"

#include <math.h>
#include <stdio.h>

enum { MINUTE = 60, HOUR = 3600, DAY = SECONDS_IN_DAY };

/* Beyond this, days of the week would come round again. */
static bool shows_clock(const Clock *clock, double latest)
{
    double seconds = clock->unit == CLOCK_NONE ? 0 : latest * clock_unit_seconds(clock->unit);
    return seconds >= 2 * MINUTE && seconds <= (DAYS_IN_WEEK + 0.001) * DAY;
}

Axis time_axis_covering(const Clock *clock, double latest, int most_steps)
{
    static const int STEPS[] = {MINUTE,      2 * MINUTE,  5 * MINUTE, 10 * MINUTE,
                                15 * MINUTE, 30 * MINUTE, HOUR,       2 * HOUR,
                                3 * HOUR,    6 * HOUR,    12 * HOUR,  DAY};
    if (!shows_clock(clock, latest))
        return axis_covering(0, latest > 0 ? latest : 1, most_steps);
    double unit = clock_unit_seconds(clock->unit);
    size_t i = 0;
    while (i + 1 < COUNT_OF(STEPS) && latest * unit / STEPS[i] > most_steps)
        i++;
    return axis_with_step(0, latest, STEPS[i] / unit);
}

int time_axis_column(const Axes *axes, double time, double end)
{
    return (int)fmin(time / end * axes->field.width, axes->field.width - 1);
}

static ClockText label_of(const Clock *clock, const Axis *times, int tick)
{
    ClockText label;
    if (shows_clock(clock, times->high))
        return clock_text(clock, axis_tick(times, tick),
                          times->high * clock_unit_seconds(clock->unit) > DAY ? MOMENT_OF_WEEK
                                                                              : MOMENT_OF_DAY);
    snprintf(label.text, sizeof label.text, "%s", axis_label(times, tick).text);
    return label;
}

void time_axis_draw_ticks(Axes *axes, const Clock *clock, const Axis *times)
{
    int room = text_width(label_of(clock, times, times->steps).text) * 3 / 2 + 2;
    int stride = (room * times->steps + axes->field.width - 1) / axes->field.width;
    for (int tick = 0; tick <= times->steps; tick += greatest(stride, 1))
        axes_draw_bottom_tick(axes, time_axis_column(axes, tick, times->steps),
                              label_of(clock, times, tick).text);
}
