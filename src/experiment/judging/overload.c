#include "src/experiment/judging/overload.h"

#include "src/experiment/judging/growth.h"

void overload_add(OverloadTally *tally, Arena *arena, const Variant *variant,
                  const RunRecord *record)
{
    Scenario scenario = {.variant = variant,
                         .control = record->control,
                         .trends = tally->trends,
                         .trend_runs = tally->runs,
                         .have_arrivals_stopped = record->have_arrivals_stopped};
    if (!growth_is_of_one_day(&scenario))
        growth_add(&scenario, arena, &record->history);
    if (scenario.trend_runs == tally->runs)
        return;
    if (!tally->passing)
        tally->passing = ARENA_NEW(arena, double, variant->queue_count);
    tally->trends = scenario.trends;
    tally->runs = scenario.trend_runs;
    const MeasureLayout *layout = variant->layout;
    for (size_t queue = 0; queue < variant->queue_count; queue++) {
        int32_t slot = measure_slot(&layout->subjects[variant->queues[queue]], MEASURE_ENTERED);
        for (size_t i = (size_t)slot; i < record->values.count; i += (size_t)layout->slot_count)
            tally->passing[queue] += record->values.items[i];
    }
}

/* A buffer that fills up holds the load back. A capacity far above its length is not meant to. */
static bool has_no_bound(const Node *node, double length)
{
    return !code_present(&node->size) ||
           (node->size.is_constant && node->size.constant > 4 * length);
}

double overload_degree(const OverloadTally *tally, const Variant *variant)
{
    double degree = 0;
    for (size_t queue = 0; tally->runs && queue < variant->queue_count; queue++) {
        const double *trend = &tally->trends[queue * TREND_POINTS];
        if (has_no_bound(&variant->model->nodes[variant->queues[queue]],
                         trend[TREND_POINTS - 1] / tally->runs))
            degree += growth_excess(trend, tally->runs, tally->passing[queue] / tally->runs);
    }
    return degree;
}
