#include "src/engine/state/times.h"

static const double LAST_DECIMAL = 1e9;

static double nearest_decimal(double time)
{
    return fabs(time) < LAST_DECIMAL ? nearest_whole(time * TICKS_IN_A_UNIT) / TICKS_IN_A_UNIT
                                     : NAN;
}

double time_within(double time, double error)
{
    double decimal = nearest_decimal(time);
    return fabs(decimal - time) <= error ? decimal : time;
}

double time_after_decimal(double time, double delay)
{
    double sum = time + delay;
    if (sum == nearest_whole(sum) || nearest_decimal(time) != time)
        return sum;
    /* A delay such as DUE-CUR.TIME is as rough as the clock's last digit, but no rougher. */
    return time_within(sum, fabs(sum) * (time_is_near_decimal(delay, 0x1p-46) ? 0x1p-46 : 0x1p-52));
}

double time_between_decimals(double earlier, double later)
{
    double difference = later - earlier;
    if (difference == nearest_whole(difference) || nearest_decimal(later) != later)
        return difference;
    return time_within(difference, fmax(fabs(earlier), fabs(later)) * 0x1p-50);
}
