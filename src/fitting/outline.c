#include "src/fitting/outline.h"

#include <math.h>

enum { FEWEST_BARS = 5, MOST_BARS = 40, MOST_QUANTILES = 200, FEWEST_AT_RISK = 15 };

/* The histogram reaches this many interquartile ranges beyond the quartiles, at most. */
static const double REACH = 6;

/* 1, 2 or 5 times a power of ten. */
static double round_width(double width)
{
    double power = pow(10, floor(log10(width))), digit = width / power;
    return power * (digit < 1.5 ? 1 : digit < 3.5 ? 2 : digit < 7.5 ? 5 : 10);
}

/* Once few are left uncensored, each value stands for a large share, and would make a false hump.
 */
static Points reliable_points(const Evidence *evidence)
{
    Points seen = points_of(&evidence->seen);
    for (; evidence_is_censored(evidence) && seen.count > 2; seen.count--) {
        const double *above = &evidence->above[seen.count - 1];
        double at_risk = seen.items[seen.count - 1].weight * above[-1] / (above[-1] - above[0]);
        if (at_risk >= fmin(FEWEST_AT_RISK, evidence->count / FEWEST_AT_RISK))
            break;
    }
    return seen;
}

static void add_bars(Outline *outline, const Evidence *evidence, Points seen)
{
    double low = points_least(seen), high = points_greatest(seen);
    double seen_share = 1 - evidence_share_above(evidence, high);
    double first = evidence_quantile(evidence, 0.25 * seen_share);
    double third = evidence_quantile(evidence, 0.75 * seen_share);
    if (third > first) {
        low = points_value(seen, points_up_to(seen, first - REACH * (third - first)));
        high = points_value(seen, points_up_to(seen, third + REACH * (third - first)) - 1);
    }
    double bars = fmin(fmax(2.5 * cbrt(evidence->seen_count), FEWEST_BARS), MOST_BARS);
    double width = round_width((high - low) / bars), step = evidence->step;
    if (!isnormal(width) || !isnormal(1 / width) || low + width == low)
        return;
    outline->start = floor(low / width) * width;
    /* Bars that took in now two rounded values and now three would look like humps. */
    if (step > width / 20) {
        width = step * fmax(round(width / step), 1);
        outline->start = low - step / 2;
    }
    outline->width = width;
    double above = evidence_share_above(evidence, nextafter(fmin(outline->start, low), -INFINITY));
    outline->share_outside = 1 - above;
    for (double edge = outline->start; edge < high || !outline->densities.count;) {
        edge = outline->start + width * (double)(outline->densities.count + 1);
        double still_above = evidence_share_above(evidence, edge);
        VECTOR_PUSH(&outline->densities, (above - still_above) / width);
        above = still_above;
    }
    outline->share_outside += above;
}

Outline outline_of(const Evidence *evidence)
{
    Outline outline = {0};
    if (evidence->seen.count < 2)
        return outline;
    Points seen = reliable_points(evidence);
    add_bars(&outline, evidence, seen);
    double seen_share = 1 - evidence_share_above(evidence, points_greatest(seen));
    int count = (int)fmin(evidence->seen_count, MOST_QUANTILES);
    for (int i = 0; i < count; i++) {
        double share = seen_share * (i + 0.5) / count;
        VECTOR_PUSH(&outline.quantiles,
                    (OutlineQuantile){share, evidence_quantile(evidence, share)});
    }
    return outline;
}

void outline_free(Outline *outline)
{
    VECTOR_FREE(&outline->densities);
    VECTOR_FREE(&outline->quantiles);
}
