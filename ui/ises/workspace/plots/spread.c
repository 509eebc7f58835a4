#include "ui/ises/workspace/plots/spread.h"

#include "src/report/axis.h"

#include <math.h>

static Spread empty(HistogramShape shape, bool of_time, bool is_estimate)
{
    return (Spread){.shape = shape,
                    .amounts = memory_zeroed((size_t)shape.cells + 2, sizeof(double)),
                    .of_time = of_time,
                    .is_estimate = is_estimate};
}

static void add_cells(Spread *spread, const double *cells)
{
    for (int32_t i = 0; i < spread->shape.cells + 2; i++)
        spread->amounts[i] += cells[i];
}

static Spread declared(const Timeline *timeline, const Variable *variable, int32_t first_cell)
{
    Spread spread = empty(variable->histogram, variable->kind == VARIABLE_TIME_BASED, false);
    size_t count;
    const Observation *ended = timeline_observations(timeline, &count);
    for (size_t i = 0; i < count; i++)
        add_cells(&spread, ended[i].cells + first_cell);
    Observation open = inspect_observation(timeline_run(timeline));
    if (!count || open.interval > ended[count - 1].interval)
        add_cells(&spread, open.cells + first_cell);
    return spread;
}

static HistogramShape shape_covering(double low, double high, int most_cells, bool is_whole)
{
    Axis axis = axis_covering(low, high, most_cells);
    if (is_whole && axis.step < 1)
        return (HistogramShape){(int32_t)fmax(high - low, 1), low, 1};
    return (HistogramShape){axis.steps, axis.low, axis.step};
}

static uint64_t count_up_to(const Run *run, int32_t variable, uint64_t count, double edge)
{
    uint64_t low = 0, high = count;
    while (low < high) {
        uint64_t rank = high - (high - low) / 2;
        if (inspect_ranked(run, variable, rank) <= edge)
            low = rank;
        else
            high = rank - 1;
    }
    return low;
}

/* The last hundredth goes to the open cell, so that one outlier cannot squeeze the rest. */
static Spread from_quantiles(Run *run, const Subject *subject, int most_cells, bool is_whole)
{
    const double *values = inspect_observation(run).values;
    uint64_t count = (uint64_t)values[measure_slot(subject, MEASURE_COUNT)];
    double high = values[measure_slot(subject, MEASURE_P99)];
    /* A ranked value is right only to 1%, so it may lie on either side of a whole number. */
    double slack = is_whole ? 0.5 : 0;
    HistogramShape shape =
        shape_covering(values[measure_slot(subject, MEASURE_MIN)], is_whole ? round(high) : high,
                       most_cells, is_whole && count);
    Spread spread = empty(shape, false, true);
    uint64_t below = 0;
    for (int32_t i = 0; i <= shape.cells; i++) {
        uint64_t up_to =
            count_up_to(run, subject->index, count, shape.upper + i * shape.width + slack);
        spread.amounts[i] = (double)(up_to - below);
        below = up_to;
    }
    spread.amounts[shape.cells + 1] = (double)(count - below);
    return spread;
}

static Spread from_readings(const Series *series, double transient, int most_cells, bool is_whole)
{
    size_t first = series->clock > transient ? (size_t)ceil(transient / series->step) : 0;
    double low = INFINITY, high = -INFINITY;
    for (size_t i = first; i < series->count; i++) {
        double value = series->readings[i].value;
        if (!isfinite(value))
            continue;
        low = fmin(low, value);
        high = fmax(high, value);
    }
    HistogramShape shape = shape_covering(low, high, most_cells, is_whole && low <= high);
    Spread spread = empty(shape, true, true);
    for (size_t i = first; i < series->count; i++) {
        double cell = ceil((series->readings[i].value - shape.upper) / shape.width);
        if (isfinite(cell))
            spread.amounts[(int)fmin(fmax(cell, 0), shape.cells + 1)] += series->step;
    }
    return spread;
}

static bool is_whole_number(double value)
{
    return !isfinite(value) || value == floor(value);
}

static bool has_only_whole(const Series *series)
{
    bool all = is_whole_number(series->present.value) &&
               is_whole_number(series->present.range.low) &&
               is_whole_number(series->present.range.high);
    for (const Reading *each = series->readings; all && each < series->readings + series->count;
         each++)
        all = is_whole_number(each->value) && is_whole_number(each->range.low) &&
              is_whole_number(each->range.high);
    return all;
}

Spread spread_of(Recording *recording, const Timeline *timeline, const MeasureLayout *layout,
                 const Channel *channel, int most_cells)
{
    const Channels *channels = recording_channels(recording);
    const Variable *variable = channel_variable(channels, channel);
    const Subject *subject = channel_subject(channels, channel, layout);
    Run *run = timeline_run(timeline);
    Series series = recording_series(recording, channel);
    bool are_whole = has_only_whole(&series);
    Spread spread;
    if (variable && subject->first_cell != NO_INDEX)
        spread = declared(timeline, variable, subject->first_cell);
    else if (variable && variable->kind == VARIABLE_OBSERVED)
        spread = from_quantiles(run, subject, most_cells, are_whole);
    else
        spread = from_readings(&series, run_control(run).transient, most_cells, are_whole);
    spread.is_whole =
        are_whole && is_whole_number(spread.shape.upper) && is_whole_number(spread.shape.width);
    spread.has_lower = series_range(&series, 0, series.clock).low < spread.shape.upper;
    return spread;
}
