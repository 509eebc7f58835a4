#include "src/engine/values/measures.h"

#include "src/engine/state/resource_state.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/interpreter.h"

/* What is known of one subject. Only the parts that suit its kind are filled. */
typedef struct {
    Run *run;
    const NodeState *node;
    Occupancy occupancy;
    ResourceState resource;
    const VariableState *variable;
    Tally tally;
} Measured;

static double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

/* Nodes. */

static double measure_entered(const Measured *of)
{
    return (double)(of->node->entered - of->node->before.entered);
}

static double measure_left(const Measured *of)
{
    return (double)(node_left(of->node) - of->node->before.left);
}

static double measure_lost(const Measured *of)
{
    return (double)(of->node->lost - of->node->before.lost);
}

static double measure_mean_length(const Measured *of)
{
    return run_per_time(of->run, of->occupancy.length_area);
}

static double measure_max_length(const Measured *of)
{
    return of->occupancy.high;
}

static double measure_mean_busy(const Measured *of)
{
    return run_per_time(of->run, of->occupancy.busy_area);
}

static double measure_mean_blocked(const Measured *of)
{
    return run_per_time(of->run, of->occupancy.blocked_area);
}

static double measure_mean_starved(const Measured *of)
{
    return run_per_time(of->run, of->occupancy.starved_area);
}

static double measure_mean_paused(const Measured *of)
{
    (void)of;
    return NAN;
}

static double measure_mean_down(const Measured *of)
{
    (void)of;
    return NAN;
}

static double measure_failures(const Measured *of)
{
    (void)of;
    return NAN;
}

static double measure_ended(const Measured *of)
{
    return (double)(of->node->terminated - of->node->before.terminated);
}

static double measure_mean_age(const Measured *of)
{
    (void)of;
    return NAN;
}

static double measure_final_length(const Measured *of)
{
    return of->node->length;
}

static double measure_utilization(const Measured *of)
{
    return of->node ? node_utilization(&of->occupancy) : NAN;
}

static double measure_reneged(const Measured *of)
{
    return (double)of->node->queue.reneged;
}

static double measure_mean_wait(const Measured *of)
{
    return of->node ? node_mean_wait(of->node) : NAN;
}

static double measure_max_wait(const Measured *of)
{
    return measure_left(of) > 0 ? of->node->waits.max : NAN;
}

static double measure_mean_positive_wait(const Measured *of)
{
    return ratio(of->node->waits.sum, (double)of->node->waits.positive_count);
}

static double measure_zero_wait_fraction(const Measured *of)
{
    return ratio(measure_left(of) - (double)of->node->waits.positive_count, measure_left(of));
}

/* Resources. */

static double measure_mean_level(const Measured *of)
{
    return run_per_time(of->run, of->resource.level_area);
}

static double measure_mean_in_use(const Measured *of)
{
    return run_per_time(of->run, of->resource.in_use_area);
}

static double measure_preemptions(const Measured *of)
{
    return (double)of->resource.preemptions;
}

/* Variables. */

static double measure_count(const Measured *of)
{
    return of->tally.weight;
}

static double measure_mean(const Measured *of)
{
    return tally_mean(&of->tally);
}

static double measure_sd(const Measured *of)
{
    return of->variable->declared->kind == VARIABLE_OBSERVED ? tally_sample_sd(&of->tally)
                                                             : tally_weighted_sd(&of->tally);
}

static double measure_min(const Measured *of)
{
    return tally_min(&of->tally);
}

static double measure_max(const Measured *of)
{
    return tally_max(&of->tally);
}

static double percentile(const Measured *of, uint64_t percent)
{
    if (of->tally.weight <= 0)
        return NAN;
    uint64_t rank = ((uint64_t)of->tally.weight * percent + 99) / 100;
    return fmin(fmax(quantiles_at_rank(&of->variable->quantiles, rank), of->tally.min),
                of->tally.max);
}

static double measure_p50(const Measured *of)
{
    return percentile(of, 50);
}

static double measure_p90(const Measured *of)
{
    return percentile(of, 90);
}

static double measure_p95(const Measured *of)
{
    return percentile(of, 95);
}

static double measure_p99(const Measured *of)
{
    return percentile(of, 99);
}

double measure_present_value(Run *run, const VariableState *variable)
{
    bool is_known = !variable->is_stale && variable->declared->kind != VARIABLE_RUN_END;
    return is_known ? variable->last
                    : interpreter_try(run, &variable->declared->value, run->nobody);
}

static double measure_final(const Measured *of)
{
    return measure_present_value(of->run, of->variable);
}

static double measure_value(const Measured *of)
{
    Run *run = of->run;
    double value = measure_present_value(run, of->variable);
    if (isnan(value) && !run->is_peeking)
        run_notice(run, NOTICE_MISSING_VALUE, run->host.message_span, "%s has no value: %s",
                   of->variable->declared->name, run->host.message);
    return value;
}

static double (*const WORK_OUT[MEASURE_KINDS])(const Measured *) = {
#define X(NAME, name, ...) [MEASURE_##NAME] = measure_##name,
    MEASURE_ROWS(X)
#undef X
};

static void gather(Measured *of, SubjectKind kind, int32_t index)
{
    Run *run = of->run;
    of->node = NULL;
    if (kind < SUBJECT_RESOURCE) {
        of->node = &run->nodes[index];
        of->occupancy = node_occupancy(run, of->node);
    } else if (kind == SUBJECT_RESOURCE) {
        of->resource = resource_accounted(run, &run->resources[index]);
    } else {
        of->variable = &run->variables[index];
        of->tally = variable_tally(run, of->variable);
    }
}

Observation measures_observe(Run *run)
{
    const MeasureLayout *layout = run->layout;
    Measured of = {.run = run};
    for (int32_t i = 0, slot = 0; i < layout->subject_count; i++) {
        const Subject *subject = &layout->subjects[i];
        gather(&of, subject->kind, subject->index);
        if (subject->first_cell != NO_INDEX)
            variable_histogram(run, of.variable, run->host.histogram_cells + subject->first_cell);
        for (; slot < layout->slot_count && layout->slots[slot].subject == i; slot++) {
            double figure = WORK_OUT[layout->slots[slot].kind](&of);
            run->host.values[slot] = isfinite(figure) ? figure : NAN;
        }
    }
    return (Observation){run->interval,    run->interval_start,       run->now,
                         run->host.values, run->host.histogram_cells, NULL};
}
