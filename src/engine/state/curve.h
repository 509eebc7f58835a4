/* The path of a quantity over a stretch of time: a straight line, or a Chebyshev series. */
#ifndef SRC_ENGINE_STATE_CURVE_H
#define SRC_ENGINE_STATE_CURVE_H

#include "src/engine/state/times.h"
#include "src/stats/tally.h"

enum { CURVE_DEGREE = 8, CURVE_POINTS = CURVE_DEGREE + 1 };

/* A zeroed one is 0 for ever. */
typedef struct {
    double start, first;        /* its first time, and its value then */
    double slope;               /* of a straight one */
    double span;                /* 0 if it is straight, and so has no end */
    double terms[CURVE_POINTS]; /* of the change from `first` */
} Curve;

/* The points through which a curve is fitted, as shares of its span. */
extern const double CURVE_SHARES[CURVE_POINTS];

static inline void curve_set_straight(Curve *curve, double start, double first, double slope)
{
    curve->start = start;
    curve->first = first;
    curve->slope = slope;
    curve->span = 0;
}

void curve_fit(Curve *curve, double start, double span, const double values[CURVE_POINTS]);
/* For a fitted one: a guess at its error, and how far it can be from `first + terms[0]`. */
double curve_error(const Curve *curve);
double curve_reach(const Curve *curve);
/* False if that is in doubt. */
bool curve_is_monotone(const Curve *curve);

double curve_change(const Curve *curve, double time);

/* A straight one is exact in decimals, as times are: a rate of .7 for 3 makes 2.1. */
static inline double curve_value(const Curve *curve, double time)
{
    if (time == curve->start)
        return curve->first;
    if (curve->span > 0)
        return curve->first + curve_change(curve, time);
    double change = curve->slope * time_between(DECIMAL_GRID, curve->start, time),
           value = curve->first + change;
    double rounding = (fabs(curve->first) + fabs(curve->slope * time)) * 0x1p-48;
    double decimal = nearest_whole(value * DECIMAL_GRID.ticks) / DECIMAL_GRID.ticks;
    return change != 0 && fabs(decimal - value) <= rounding && rounding < 1e-7 ? decimal : value;
}

/* Times from `from` to `to`, between each two of which it only rises or only falls. */
typedef struct {
    double times[CURVE_POINTS + 1];
    int count;
} CurveTurns;

CurveTurns curve_turns(const Curve *curve, double from, double to);
/* When it passes the value, between two times on either side of it. */
double curve_time_of(const Curve *curve, double value, double from, double to);
/* Adds its values between the two times, weighted by time. */
void curve_tally(const Curve *curve, double from, double to, Tally *tally);

#endif
