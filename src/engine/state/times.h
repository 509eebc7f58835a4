/*
 * Adding and subtracting times, so that decimal ones come out exact: .1 and .2 make .3. A decimal
 * time is below 1E9 and has at most six places. Other times get plain arithmetic.
 */
#ifndef SRC_ENGINE_STATE_TIMES_H
#define SRC_ENGINE_STATE_TIMES_H

#include "lang/base/hints.h"

#include <math.h>
#include <stdbool.h>

#define TICKS_IN_A_UNIT 1e6

/* The nearest whole number, for anything below 2^51. */
ALWAYS_INLINE double nearest_whole(double number)
{
    return number + 0x1.8p52 - 0x1.8p52;
}

/* A quick test, which nearly every random time fails. The error allowed is a share of the time. */
ALWAYS_INLINE bool time_is_near_decimal(double time, double error)
{
    double ticks = time * TICKS_IN_A_UNIT;
    return fabs(ticks - nearest_whole(ticks)) <= fabs(ticks) * error;
}

double time_after_decimal(double time, double delay);
double time_between_decimals(double earlier, double later);

ALWAYS_INLINE double time_after(double time, double delay)
{
    return UNLIKELY(time_is_near_decimal(time + delay, 0x1p-50)) ? time_after_decimal(time, delay)
                                                                 : time + delay;
}

ALWAYS_INLINE double time_between(double earlier, double later)
{
    return UNLIKELY(time_is_near_decimal(earlier, 0x1p-52)) ? time_between_decimals(earlier, later)
                                                            : later - earlier;
}

/* The decimal time that is no further off than `error`, if there is one; else the time itself. */
double time_within(double time, double error);

/* For the result of a sum or a product of decimal times. */
static inline double time_tidy(double time)
{
    return time_within(time, fabs(time) * 0x1p-51);
}

#endif
