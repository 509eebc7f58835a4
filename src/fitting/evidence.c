#include "src/fitting/evidence.h"

#include <math.h>

enum { FINE_BUNCHES = 1000, MAX_STEPS_IN_LEAST_GAP = 10, MAX_STEPS_CHECKED = 1000 };

/* Whole numbers beyond this are too large for the chances of counts to be worked out. */
static const double LARGEST_COUNT = 1e7;
/* A gap of this share of the values' spread is an error of arithmetic. */
static const double NOISE = 1e-7;

static Condensed condensed_from(const PointList *list)
{
    Points points = points_of(list);
    return (Condensed){points_condensed(points, INFINITY),
                       points_condensed(points, points_weight(points) / FINE_BUNCHES)};
}

/* Of a seen and a censored value that are equal, the censored one is the greater. */
static double *shares_above(const PointList *seen, const PointList *censored, double count)
{
    double *above = memory_zeroed(seen->count, sizeof *above);
    double share = 1, at_risk = count;
    for (size_t i = 0, next = 0; i < seen->count; i++) {
        while (next < censored->count && censored->items[next].value < seen->items[i].value)
            at_risk -= censored->items[next++].weight;
        share *= (at_risk - seen->items[i].weight) / at_risk;
        at_risk -= seen->items[i].weight;
        above[i] = share;
    }
    return above;
}

static double gap_before(Points points, size_t index)
{
    if (index == 0 || index >= points.count)
        return INFINITY;
    return points_value(points, index) - points_value(points, index - 1);
}

static bool gaps_are_multiples(Points points, double step)
{
    for (size_t i = 1; i < points.count; i++) {
        double steps = gap_before(points, i) / step;
        if (steps < MAX_STEPS_CHECKED && fabs(steps - round(steps)) > 1e-4)
            return false;
    }
    return true;
}

/* Rounding matters only where it makes ties, and the least gap is then a step or a few. */
static double rounding_step(Points points)
{
    if (points.count < 2)
        return 0;
    size_t quarter = points.count / 4;
    double spread =
        points_value(points, points.count - 1 - quarter) - points_value(points, quarter);
    double least_gap = INFINITY;
    for (size_t i = 1; i < points.count; i++)
        if (gap_before(points, i) > NOISE * spread)
            least_gap = fmin(least_gap, gap_before(points, i));
    for (int steps = 1; steps <= MAX_STEPS_IN_LEAST_GAP && isfinite(least_gap); steps++)
        if (gaps_are_multiples(points, least_gap / steps))
            return least_gap / steps;
    return 0;
}

Evidence evidence_of(FitData data)
{
    Evidence evidence = {
        .count = (double)data.count, .least = INFINITY, .greatest = -INFINITY, .are_whole = true};
    PointList censored = {0};
    for (size_t i = 0; i < data.count; i++) {
        double value = data.values[i];
        PointList *list = data.is_censored && data.is_censored[i] ? &censored : &evidence.seen;
        VECTOR_PUSH(list, (FitPoint){value, 1});
        evidence.least = fmin(evidence.least, value);
        evidence.greatest = fmax(evidence.greatest, value);
        evidence.are_whole = evidence.are_whole && value == trunc(value) && fabs(value) < 1e15;
    }
    evidence.seen_count = (double)evidence.seen.count;
    evidence.are_counts = evidence.are_whole && !data.are_lengths && evidence.least >= 0 &&
                          evidence.greatest <= LARGEST_COUNT;
    points_sort(&evidence.seen);
    points_sort(&censored);
    evidence.condensed_seen = condensed_from(&evidence.seen);
    evidence.censored = condensed_from(&censored);
    evidence.above = shares_above(&evidence.seen, &censored, evidence.count);
    evidence.step = rounding_step(points_of(&evidence.seen));
    VECTOR_FREE(&censored);
    return evidence;
}

void evidence_free(Evidence *evidence)
{
    VECTOR_FREE(&evidence->seen);
    VECTOR_FREE(&evidence->condensed_seen.coarse);
    VECTOR_FREE(&evidence->condensed_seen.fine);
    VECTOR_FREE(&evidence->censored.coarse);
    VECTOR_FREE(&evidence->censored.fine);
    free(evidence->above);
}

double evidence_share_above(const Evidence *evidence, double value)
{
    size_t passed = points_up_to(points_of(&evidence->seen), value);
    return passed ? evidence->above[passed - 1] : 1;
}

double evidence_quantile(const Evidence *evidence, double share)
{
    size_t low = 0, high = evidence->seen.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (1 - evidence->above[middle] < share)
            low = middle + 1;
        else
            high = middle;
    }
    return low < evidence->seen.count ? evidence->seen.items[low].value : NAN;
}

double evidence_edge_near(const Evidence *evidence, double value)
{
    Points seen = points_of(&evidence->seen);
    size_t next = points_up_to(seen, value);
    /* Ties at about even gaps show a rounding that no one step does: to three significant digits,
       say, or of seconds that were then written as minutes to two places. */
    if (next > 0 && next < seen.count && seen.items[next - 1].weight > 1 &&
        seen.items[next].weight > 1) {
        double gap = gap_before(seen, next);
        double before = gap_before(seen, next - 1), after = gap_before(seen, next + 1);
        if (gap < 2.01 * fmin(before, after) || fabs(gap - after) < gap / 100)
            return points_value(seen, next) - gap / 2;
    }
    if (evidence->step == 0)
        return value;
    double known = points_value(seen, next ? next - 1 : 0);
    return known + (floor((value - known) / evidence->step) + 0.5) * evidence->step;
}
