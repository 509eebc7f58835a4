#include "src/stats/mser.h"

#include "lang/base/memory.h"
#include "src/stats/tally.h"

#include <math.h>
#include <stdlib.h>

enum { BATCH = 5, LEAST_BATCHES = 4 };
static const double WANTED_MARGIN = 2, LEAST_MARGIN = 1.2, MOST_DROPPED = 0.75;
static const double COMFORTABLE_SHARE = 0.2; /* of a run, for its transient period */
/* A point in the second half must do this much better than any in the first. */
static const double CLEARLY_BETTER = 0.75;
/* Relative differences this small come from rounding. */
static const double NOISE = 1e-9;

typedef struct {
    size_t start; /* in the series */
    double mean;
    Tally rest; /* of this batch and those after it */
} Batch;

static size_t make_batches(const double *series, size_t count, Batch *batches)
{
    size_t made = 0;
    for (size_t start = 0; start + BATCH <= count; start += BATCH) {
        Tally values = {0};
        for (size_t i = start; i < start + BATCH; i++)
            if (isfinite(series[i]))
                tally_add(&values, series[i], 1);
        if (values.weight > 0)
            batches[made++] = (Batch){.start = start, .mean = tally_mean(&values)};
    }
    Tally rest = {0};
    for (size_t i = made; i-- > 0;) {
        tally_add(&rest, batches[i].mean, 1);
        batches[i].rest = rest;
    }
    return made;
}

static double spread(const Tally *tally)
{
    return fmax(tally_weighted_sd(tally), NOISE * fabs(tally_mean(tally)));
}

static double squared_error(const Batch *first)
{
    return spread(&first->rest) * spread(&first->rest) / first->rest.weight;
}

/* Left to itself the rule also cuts off a chance peak, with all the good data before it. */
static bool most_stand_apart(const Batch *batches, size_t dropped)
{
    double mean = tally_mean(&batches[dropped].rest), usual = spread(&batches[dropped].rest);
    size_t apart = 0;
    for (size_t i = 0; i < dropped; i++)
        apart += fabs(batches[i].mean - mean) > usual;
    return 2 * apart > dropped;
}

static size_t best_point(const Batch *batches, size_t count, size_t best, size_t last)
{
    for (size_t point = best + 1; point <= last; point++)
        if (squared_error(&batches[point]) < squared_error(&batches[best]) &&
            (10 * point <= count || most_stand_apart(batches, point)))
            best = point;
    return best;
}

Truncation mser_truncation(const double *series, size_t count)
{
    Batch *batches = memory_zeroed(count / BATCH + 1, sizeof *batches);
    size_t made = make_batches(series, count, batches);
    Truncation found = {0};
    if (made >= LEAST_BATCHES) {
        size_t early = best_point(batches, made, 0, made / 2);
        size_t late = best_point(batches, made, early, (size_t)(MOST_DROPPED * (double)made));
        found.is_settled =
            squared_error(&batches[late]) >= CLEARLY_BETTER * squared_error(&batches[early]);
        size_t point = found.is_settled ? early : late;
        found.dropped = point ? batches[point - 1].start + BATCH : 0;
        found.dropped = (size_t)fmin((double)found.dropped, MOST_DROPPED * (double)count);
    }
    free(batches);
    return found;
}

double mser_transient(double dropped_time, double run_length)
{
    return fmax(fmin(WANTED_MARGIN * dropped_time, run_length / 2),
                fmin(LEAST_MARGIN * dropped_time, MOST_DROPPED * run_length));
}

double mser_length_to_try(double dropped_time, double run_length)
{
    if (WANTED_MARGIN * dropped_time < run_length / 2)
        return 0;
    /* The least round number that would leave the period a fifth of the run. */
    double needed = WANTED_MARGIN * dropped_time / COMFORTABLE_SHARE;
    double unit = pow(10, floor(log10(needed)));
    return unit * ceil(needed / unit);
}
