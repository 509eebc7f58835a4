/*
 * Adding and subtracting times, so that those that people write come out exact: .1 and .2 make .3,
 * and three times 20 minutes make an hour. Such a time lies on the run's grid: it has at most six
 * decimal places or, with a $CLOCK, is in whole seconds. Other times get plain arithmetic.
 */
#ifndef SRC_ENGINE_STATE_TIMES_H
#define SRC_ENGINE_STATE_TIMES_H

#include "lang/base/hints.h"
#include "lang/model/clock.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    double ticks; /* in a unit of time */
} TimeGrid;

#define DECIMAL_GRID ((TimeGrid){1e6})

/* The coarsest that has both the decimal times and the whole seconds. */
TimeGrid time_grid(const Clock *clock);

/* The nearest whole number, for anything below 2^51. */
ALWAYS_INLINE double nearest_whole(double number)
{
    return number + 0x1.8p52 - 0x1.8p52;
}

/* A quick test, which nearly every random time fails. The error allowed is a share of the time. */
ALWAYS_INLINE bool time_is_near_grid(TimeGrid grid, double time, double error)
{
    double ticks = time * grid.ticks;
    return fabs(ticks - nearest_whole(ticks)) <= fabs(ticks) * error;
}

double time_after_on_grid(TimeGrid grid, double time, double delay);
double time_between_on_grid(TimeGrid grid, double earlier, double later);

ALWAYS_INLINE double time_after(TimeGrid grid, double time, double delay)
{
    return UNLIKELY(time_is_near_grid(grid, time + delay, 0x1p-50))
               ? time_after_on_grid(grid, time, delay)
               : time + delay;
}

ALWAYS_INLINE double time_between(TimeGrid grid, double earlier, double later)
{
    return UNLIKELY(time_is_near_grid(grid, earlier, 0x1p-52))
               ? time_between_on_grid(grid, earlier, later)
               : later - earlier;
}

/* The time on the grid that is no further off than `error`, if there is one; else the time itself.
 */
double time_within(TimeGrid grid, double time, double error);

/* For the result of a sum or a product of times on the grid. */
static inline double time_tidy(TimeGrid grid, double time)
{
    return time_within(grid, time, fabs(time) * 0x1p-51);
}

#endif
