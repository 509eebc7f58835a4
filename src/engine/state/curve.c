#include "src/engine/state/curve.h"

#include "lang/base/memory.h"

/* cos(k pi / 8). */
static const double COSINES[2 * CURVE_DEGREE] = {
    1,  0.92387953251128676,  0.70710678118654752,  0.38268343236508977,
    0,  -0.38268343236508977, -0.70710678118654752, -0.92387953251128676,
    -1, -0.92387953251128676, -0.70710678118654752, -0.38268343236508977,
    0,  0.38268343236508977,  0.70710678118654752,  0.92387953251128676};

const double CURVE_SHARES[CURVE_POINTS] = {
    0,   0.038060233744356622, 0.14644660940672624, 0.30865828381745511,
    0.5, 0.69134171618254489,  0.85355339059327376, 0.96193976625564338,
    1};

void curve_fit(Curve *curve, double start, double span, const double values[CURVE_POINTS])
{
    curve->start = start;
    curve->span = span;
    curve->first = values[0];
    for (int k = 0; k <= CURVE_DEGREE; k++) {
        double sum = (values[CURVE_DEGREE] - values[0]) / 2;
        for (int j = 1; j < CURVE_DEGREE; j++)
            sum += (values[CURVE_DEGREE - j] - values[0]) * COSINES[j * k % (2 * CURVE_DEGREE)];
        curve->terms[k] = sum * (k % CURVE_DEGREE ? 2.0 : 1.0) / CURVE_DEGREE;
    }
}

double curve_error(const Curve *curve)
{
    return fabs(curve->terms[CURVE_DEGREE]) + fabs(curve->terms[CURVE_DEGREE - 1]) / CURVE_DEGREE;
}

double curve_reach(const Curve *curve)
{
    double reach = 0;
    for (int k = 1; k <= CURVE_DEGREE; k++)
        reach += fabs(curve->terms[k]);
    return reach;
}

/* The slope of term k is at most k squared. */
bool curve_is_monotone(const Curve *curve)
{
    double others = 0;
    for (int k = 2; k <= CURVE_DEGREE; k++)
        others += k * k * fabs(curve->terms[k]);
    return fabs(curve->terms[1]) >= others;
}

/* By Clenshaw's recurrence. */
static double sum_series(const double *terms, const Curve *curve, double time)
{
    double x = 2 * (time - curve->start) / curve->span - 1, next = 0, after = 0;
    for (int k = CURVE_DEGREE; k > 0; k--) {
        double present = terms[k] - after + 2 * x * next;
        after = next;
        next = present;
    }
    return terms[0] - after + x * next;
}

double curve_change(const Curve *curve, double time)
{
    return time == curve->start ? 0 : sum_series(curve->terms, curve, time);
}

/* Half of a double's digits place an extreme value to all of them. */
static double find_turn(const double *slopes, const Curve *curve, double from, double to)
{
    enum { HALVINGS = 26 };
    bool rises = sum_series(slopes, curve, from) > 0;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = from + (to - from) / 2;
        *((sum_series(slopes, curve, middle) > 0) == rises ? &from : &to) = middle;
    }
    return from;
}

CurveTurns curve_turns(const Curve *curve, double from, double to)
{
    enum { LOOKS = 4 * CURVE_DEGREE };
    CurveTurns turns = {{from}, 1};
    if (curve->span > 0 && !curve_is_monotone(curve)) {
        double slopes[CURVE_POINTS + 1] = {0};
        for (int k = CURVE_DEGREE; k > 0; k--)
            slopes[k - 1] = slopes[k + 1] + 2 * k * curve->terms[k];
        slopes[0] /= 2;
        bool rose = sum_series(slopes, curve, from) > 0;
        for (int i = 1; i <= LOOKS && turns.count < CURVE_POINTS; i++) {
            double step = (to - from) / LOOKS, time = from + i * step;
            bool rises = sum_series(slopes, curve, time) > 0;
            if (rises != rose)
                turns.times[turns.count++] = find_turn(slopes, curve, time - step, time);
            rose = rises;
        }
    }
    turns.times[turns.count++] = to;
    return turns;
}

double curve_time_of(const Curve *curve, double value, double from, double to)
{
    enum { HALVINGS = 48 };
    if (curve->span <= 0)
        return fmin(to, fmax(from, curve->start + (value - curve->first) / curve->slope));
    bool rises = curve_value(curve, to) > curve_value(curve, from);
    for (int i = 0; i < HALVINGS; i++) {
        double middle = from + (to - from) / 2;
        *((curve_value(curve, middle) < value) == rises ? &from : &to) = middle;
    }
    return from;
}

static void take_extreme(Tally *tally, double value)
{
    tally->min = value < tally->min ? value : tally->min;
    tally->max = value > tally->max ? value : tally->max;
}

static void tally_line(double first, double last, double weight, Tally *tally)
{
    double rise = last - first;
    tally_add(tally, first + rise / 2, weight);
    tally->squares += weight * rise * rise / 12;
    take_extreme(tally, first);
    take_extreme(tally, last);
}

void curve_tally(const Curve *curve, double from, double to, Tally *tally)
{
    /* Gauss and Legendre's rule of nine points, which is exact for the squares too. */
    static const struct {
        double offset, weight;
    } RULE[] = {{0, 0.33023935500125976},
                {0.32425342340380893, 0.31234707704000284},
                {0.61337143270059040, 0.26061069640293546},
                {0.83603110732663579, 0.18064816069485740},
                {0.96816023950762609, 0.081274388361574412}};
    if (curve->span <= 0) {
        tally_line(curve_value(curve, from), curve_value(curve, to), to - from, tally);
        return;
    }
    double half = (to - from) / 2;
    for (size_t i = 0; i < COUNT_OF(RULE); i++) {
        double offset = half * RULE[i].offset, weight = half * RULE[i].weight;
        tally_add(tally, curve_value(curve, from + half + offset), weight);
        if (i)
            tally_add(tally, curve_value(curve, from + half - offset), weight);
    }
    CurveTurns turns = curve_turns(curve, from, to);
    for (int i = 0; i < turns.count; i++)
        take_extreme(tally, curve_value(curve, turns.times[i]));
}
