#include "src/experiment/judging/pilots.h"

#include "src/experiment/planning/measure_names.h"
#include "src/stats/mser.h"

#include <math.h>

enum { STEPS = 1000, FIRST_PILOT = 1 << 30 };

RunId pilot_id(int32_t scenario, int32_t pilot)
{
    return (RunId){scenario, FIRST_PILOT + pilot};
}

bool pilots_include(RunId id)
{
    return id.replication >= FIRST_PILOT;
}

RunSetup pilot_setup(const Plan *plan, RunId id)
{
    /* The model sees the number of a real run. */
    int32_t like = (id.replication - FIRST_PILOT) % plan_replications(plan, id.scenario) + 1;
    RunSetup setup = plan_setup(plan, (RunId){id.scenario, like});
    setup.replication = id.replication;
    setup.control.transient = 0;
    setup.control.intervals = STEPS;
    return setup;
}

static void start_series(PilotSeries *series, const Variant *variant)
{
    for (int32_t slot = 0; slot < variant->layout->slot_count; slot++)
        if (measure_is_level(variant->model, variant->layout, slot))
            VECTOR_PUSH(&series->slots, slot);
    series->sums = memory_zeroed(STEPS * series->slots.count, sizeof(double));
    series->weights = memory_zeroed(STEPS * series->slots.count, sizeof(double));
    series->ends = memory_zeroed(STEPS, sizeof(double));
    series->steps = STEPS;
}

void pilot_series_free(PilotSeries *series)
{
    VECTOR_FREE(&series->slots);
    free(series->sums);
    free(series->weights);
    free(series->ends);
    *series = (PilotSeries){0};
}

void pilot_observe(const Variant *variant, RunRecord *record, const Observation *observation)
{
    VECTOR_PUSH(&record->subintervals,
                (Subinterval){observation->interval, observation->start, observation->end});
    for (int32_t slot = 0; slot < variant->layout->slot_count; slot++)
        if (measure_is_level(variant->model, variant->layout, slot))
            VECTOR_PUSH(&record->values, observation->values[slot]);
}

void pilot_series_add(PilotSeries *series, const Variant *variant, const RunRecord *record)
{
    if (series->pilots++ == 0)
        start_series(series, variant);
    if (record->subintervals.count < series->steps)
        series->steps = record->subintervals.count;
    for (size_t i = 0; i < series->steps; i++)
        series->ends[i] = fmax(series->ends[i], record->subintervals.items[i].end);
    for (size_t i = 0; i < series->steps * series->slots.count; i++) {
        double value = record->values.items[i];
        series->sums[i] += isnan(value) ? 0 : value;
        series->weights[i] += !isnan(value);
    }
}

/* NaN where no pilot had a value. False if too few steps have one to tell anything. */
static bool take_means(const PilotSeries *series, size_t column, double *means)
{
    enum { LEAST_VALUES = 100 };
    size_t defined = 0;
    for (size_t step = 0; step < series->steps; step++) {
        size_t at = step * series->slots.count + column;
        means[step] = series->weights[at] > 0 ? series->sums[at] / series->weights[at] : NAN;
        defined += series->weights[at] > 0;
    }
    return defined >= LEAST_VALUES || 2 * defined > series->steps;
}

WarmUp pilot_series_judge(PilotSeries *series, const Variant *variant)
{
    WarmUp found = {.pilots = series->pilots, .is_settled = true, .slot = NO_INDEX};
    double means[STEPS];
    size_t dropped = 0;
    for (size_t i = 0; i < series->slots.count; i++) {
        if (!take_means(series, i, means))
            continue;
        Truncation cut = mser_truncation(means, series->steps);
        if (cut.is_settled == found.is_settled ? cut.dropped > dropped : !cut.is_settled)
            found.slot = series->slots.items[i];
        found.is_settled = found.is_settled && cut.is_settled;
        dropped = cut.dropped > dropped ? cut.dropped : dropped;
    }
    if (dropped) {
        double length = fmin(series->ends[series->steps - 1], variant->control.length);
        found.transient = mser_transient(series->ends[dropped - 1], length);
        found.length_to_try = mser_length_to_try(series->ends[dropped - 1], length);
    }
    pilot_series_free(series);
    return found;
}

double pilots_common_transient(const WarmUp *warm_ups, int32_t count)
{
    double longest = 0, longest_settled = NAN;
    for (int32_t i = 0; i < count; i++) {
        longest = fmax(longest, warm_ups[i].transient);
        if (warm_ups[i].is_settled)
            longest_settled = fmax(longest_settled, warm_ups[i].transient);
    }
    return isnan(longest_settled) ? longest : longest_settled;
}
