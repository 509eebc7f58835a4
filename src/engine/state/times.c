#include "src/engine/state/times.h"

/* Beyond so many, a double cannot tell a tick from rounding. */
static const double MOST_TICKS = 1e15;

TimeGrid time_grid(const Clock *clock)
{
    double seconds = clock_unit_seconds(clock->unit), ticks = DECIMAL_GRID.ticks;
    while (fmod(ticks, seconds) != 0)
        ticks += DECIMAL_GRID.ticks;
    return (TimeGrid){ticks};
}

/* NaN if there is none. */
static double nearest_on_grid(TimeGrid grid, double time)
{
    double ticks = fabs(time) * grid.ticks < MOST_TICKS ? grid.ticks : DECIMAL_GRID.ticks;
    return fabs(time) * ticks < MOST_TICKS ? nearest_whole(time * ticks) / ticks : NAN;
}

double time_within(TimeGrid grid, double time, double error)
{
    double decimal = nearest_on_grid(grid, time);
    return fabs(decimal - time) <= error ? decimal : time;
}

double time_after_on_grid(TimeGrid grid, double time, double delay)
{
    double sum = time + delay;
    if (sum == nearest_whole(sum) || nearest_on_grid(grid, time) != time)
        return sum;
    /* A delay such as DUE-CUR.TIME is as rough as the clock's last digit, but no rougher. */
    return time_within(grid, sum,
                       fabs(sum) * (time_is_near_grid(grid, delay, 0x1p-46) ? 0x1p-46 : 0x1p-52));
}

double time_between_on_grid(TimeGrid grid, double earlier, double later)
{
    double difference = later - earlier;
    if (difference == nearest_whole(difference) || nearest_on_grid(grid, later) != later)
        return difference;
    return time_within(grid, difference, fmax(fabs(earlier), fabs(later)) * 0x1p-50);
}
