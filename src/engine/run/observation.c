#include "src/engine/run/observation.h"

#include "src/engine/actions/variables.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/state/run_errors.h"

static void set_horizon(Run *run)
{
    const RunControl *control = &run->setup.control;
    int32_t done = run->divided_interval - 1;
    if (!run->interval)
        run->horizon = fmin(control->transient, control->length);
    else if (run->interval == control->intervals)
        run->horizon = control->length;
    else
        run->horizon = run->divided_from + (control->length - run->divided_from) *
                                               (run->interval - done) / (control->intervals - done);
    run->horizon = fmax(run->horizon, run->now);
}

void observation_set_length(Run *run, double length)
{
    run->setup.control.length = fmax(length, run->now);
    run->divided_from = run->interval ? run->interval_start : run->setup.control.transient;
    run->divided_interval = run->interval ? run->interval : 1;
    set_horizon(run);
    signal_fire(run, &run->clock_changed);
}

bool observation_is_last(const Run *run)
{
    return run->horizon >= run->setup.control.length;
}

static double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

static void measure_node(const Run *run, const NodeState *node, double *figures)
{
    Occupancy occupancy = node_occupancy(run, node);
    const Waits *waits = &node->waits;
    double left = (double)(node_left(node) - node->before.left),
           waited = (double)waits->positive_count;
    figures[MEASURE_ENTERED] = (double)(node->entered - node->before.entered);
    figures[MEASURE_LEFT] = left;
    figures[MEASURE_LOST] = (double)(node->lost - node->before.lost);
    figures[MEASURE_MEAN_LENGTH] = per_time(run, occupancy.length_area);
    figures[MEASURE_MAX_LENGTH] = occupancy.high;
    figures[MEASURE_MEAN_BUSY] = per_time(run, occupancy.busy_area);
    figures[MEASURE_MEAN_BLOCKED] = per_time(run, occupancy.blocked_area);
    figures[MEASURE_MEAN_STARVED] = per_time(run, occupancy.starved_area);
    figures[MEASURE_FINAL_LENGTH] = node->length;
    figures[MEASURE_UTILIZATION] = node_utilization(&occupancy);
    figures[MEASURE_RENEGED] = node->kind == NODE_QUEUE ? (double)node->queue.reneged : 0;
    figures[MEASURE_MEAN_WAIT] = queue_mean_wait(node);
    figures[MEASURE_MAX_WAIT] = left > 0 ? waits->max : NAN;
    figures[MEASURE_MEAN_POSITIVE_WAIT] = ratio(waits->sum, waited);
    figures[MEASURE_ZERO_WAIT_FRACTION] = ratio(left - waited, left);
}

static void measure_resource(const Run *run, const ResourceState *resource, double *figures)
{
    ResourceState now = resource_accounted(run, resource);
    figures[MEASURE_MEAN_LEVEL] = per_time(run, now.level_area);
    figures[MEASURE_MEAN_IN_USE] = per_time(run, now.in_use_area);
    figures[MEASURE_PREEMPTIONS] = (double)now.preemptions;
}

static double percentile(const VariableState *variable, uint64_t percent)
{
    const Tally *tally = &variable->tally;
    if (tally->weight <= 0)
        return NAN;
    double value =
        quantiles_at_rank(&variable->quantiles, ((uint64_t)tally->weight * percent + 99) / 100);
    return fmin(fmax(value, tally->min), tally->max);
}

static void measure_variable(Run *run, const VariableState *variable, double *figures)
{
    const Variable *declared = variable->declared;
    if (declared->kind == VARIABLE_RUN_END) {
        figures[MEASURE_VALUE] = variable_value(run, variable);
        if (isnan(figures[MEASURE_VALUE]) && !run->is_peeking)
            run_notice(run, NOTICE_MISSING_VALUE, run->host.message_span, "%s has no value: %s",
                       declared->name, run->host.message);
        return;
    }
    Tally tally = variable_tally(run, variable);
    bool is_observed = declared->kind == VARIABLE_OBSERVED;
    figures[MEASURE_COUNT] = tally.weight;
    figures[MEASURE_MEAN] = tally_mean(&tally);
    figures[MEASURE_SD] = is_observed ? tally_sample_sd(&tally) : tally_weighted_sd(&tally);
    figures[MEASURE_MIN] = tally_min(&tally);
    figures[MEASURE_MAX] = tally_max(&tally);
    figures[MEASURE_FINAL] = variable_value(run, variable);
    if (is_observed) {
        figures[MEASURE_P50] = percentile(variable, 50);
        figures[MEASURE_P90] = percentile(variable, 90);
        figures[MEASURE_P95] = percentile(variable, 95);
        figures[MEASURE_P99] = percentile(variable, 99);
    }
}

Observation observation_measure(Run *run)
{
    const MeasureLayout *layout = run->layout;
    for (int32_t i = 0, slot = 0; i < layout->subject_count; i++) {
        const Subject *subject = &layout->subjects[i];
        double figures[MEASURE_KINDS] = {0};
        if (subject->kind < SUBJECT_RESOURCE)
            measure_node(run, &run->nodes[subject->index], figures);
        else if (subject->kind == SUBJECT_RESOURCE)
            measure_resource(run, &run->resources[subject->index], figures);
        else
            measure_variable(run, &run->variables[subject->index], figures);
        if (subject->first_cell != NO_INDEX)
            variable_histogram(run, &run->variables[subject->index],
                               run->host.histogram_cells + subject->first_cell);
        for (; slot < layout->slot_count && layout->slots[slot].subject == i; slot++) {
            double figure = figures[layout->slots[slot].kind];
            run->host.values[slot] = isfinite(figure) ? figure : NAN;
        }
    }
    return (Observation){run->interval,    run->interval_start,       run->now,
                         run->host.values, run->host.histogram_cells, NULL};
}

void observation_deliver(Run *run)
{
    variables_refresh(run);
    Observation observation = observation_measure(run);
    if (run->setup.sink && run->setup.sink->observe)
        run->setup.sink->observe(run->setup.sink, &observation);
}

void observation_begin_next(Run *run)
{
    const Model *model = run->model;
    for (int32_t i = 0; i < model->node_count; i++)
        node_clear(run, &run->nodes[i]);
    for (int32_t i = 0; i < model->variable_count; i++)
        variable_clear(run, &run->variables[i]);
    for (ResourceState *resource = run->resources;
         resource < run->resources + model->resource_count; resource++) {
        resource->since = run->now;
        resource->level_area = resource->in_use_area = 0;
        resource->preemptions = 0;
    }
    run->statistics_were_cleared = run->is_attentive = true;
    run->interval++;
    run->interval_start = run->now;
    set_horizon(run);
}
