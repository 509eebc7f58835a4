#include "ui/ises/workspace/plots/series.h"

#include "src/files/number_text.h"
#include "src/stats/mser.h"

#include <math.h>

/* Between readings the value is that of the earlier, and the sums are interpolated. */
static Reading series_at(const Series *series, double time)
{
    if (!series->count || time >= series->clock)
        return series->present;
    size_t before = (size_t)fmin(fmax(time / series->step, 0), (double)(series->count - 1));
    bool is_last = before + 1 == series->count;
    Reading early = series->readings[before];
    Reading late = is_last ? series->present : series->readings[before + 1];
    double from = (double)before * series->step;
    double share = (time - from) / (is_last ? series->clock - from : series->step);
    if (!(share > 0))
        return early;
    return (Reading){early.value, early.sum + share * (late.sum - early.sum),
                     early.weight + share * (late.weight - early.weight), early.range};
}

double series_mean(const Series *series, double from, double to)
{
    /* What is observed at time 0 itself counts too. */
    Reading early = from > 0 ? series_at(series, from) : (Reading){0};
    Reading late = series_at(series, to);
    return late.weight > early.weight ? (late.sum - early.sum) / (late.weight - early.weight) : NAN;
}

double series_start(const Series *series)
{
    for (size_t i = 0; i < series->count; i++)
        if (!isnan(series->readings[i].weight))
            return (double)i * series->step;
    return series->clock;
}

static size_t changes_in(const Series *series)
{
    size_t count = 0;
    for (size_t i = 1; i < series->count; i++)
        count += series->readings[i].range.low < series->readings[i].range.high ||
                 (i > 1 && series->readings[i].range.low < series->readings[i - 1].range.low);
    return count;
}

double series_warm_up(const Series *series)
{
    enum { LEAST_CHANGES = 100 };
    if (changes_in(series) < LEAST_CHANGES || series_start(series) > 0)
        return NAN;
    size_t count = series->count - 1;
    double *means = memory_zeroed(count, sizeof *means);
    for (size_t i = 0; i < count; i++)
        means[i] = series_mean(series, (double)i * series->step, (double)(i + 1) * series->step);
    Truncation found = mser_truncation(means, count);
    free(means);
    if (!found.is_settled)
        return NAN;
    /* The grid's binary steps would give it more digits than it deserves. */
    return number_rounded(mser_transient((double)found.dropped * series->step, series->clock), 3);
}

ReadingRange series_range(const Series *series, double from, double to)
{
    size_t first = from > 0 ? (size_t)fmin(from / series->step + 1, (double)series->count) : 0;
    size_t last =
        to < series->clock ? (size_t)fmin(to / series->step, (double)series->count) : series->count;
    ReadingRange range = NO_RANGE;
    for (size_t i = first; i == first || i <= last; i++)
        range = channel_join_ranges(range, i < series->count ? series->readings[i].range
                                                             : series->present.range);
    return range;
}
