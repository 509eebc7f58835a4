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

static void measure_node(const Run *run, const Station *station, double *figures)
{
    Occupancy occupancy = station_occupancy(run, station);
    const Waits *waits = &station->waits;
    double left = (double)(station_left(station) - station->before.left),
           waited = (double)waits->positive_count;
    figures[MEASURE_ENTERED] = (double)(station->entered - station->before.entered);
    figures[MEASURE_LEFT] = left;
    figures[MEASURE_LOST] = (double)(station->lost - station->before.lost);
    figures[MEASURE_MEAN_LENGTH] = per_time(run, occupancy.length_area);
    figures[MEASURE_MAX_LENGTH] = occupancy.high;
    figures[MEASURE_MEAN_BUSY] = per_time(run, occupancy.busy_area);
    figures[MEASURE_MEAN_BLOCKED] = per_time(run, occupancy.blocked_area);
    figures[MEASURE_MEAN_STARVED] = per_time(run, occupancy.starved_area);
    figures[MEASURE_FINAL_LENGTH] = station->length;
    figures[MEASURE_UTILIZATION] = occupancy_utilization(&occupancy);
    figures[MEASURE_RENEGED] = station->kind == NODE_QUEUE ? (double)station->queue.reneged : 0;
    figures[MEASURE_MEAN_WAIT] = queue_mean_wait(station);
    figures[MEASURE_MAX_WAIT] = left > 0 ? waits->max : NAN;
    figures[MEASURE_MEAN_POSITIVE_WAIT] = ratio(waits->sum, waited);
    figures[MEASURE_ZERO_WAIT_FRACTION] = ratio(left - waited, left);
}

static void measure_resource(const Run *run, const Stock *stock, double *figures)
{
    Stock now = stock_accounted(run, stock);
    figures[MEASURE_MEAN_LEVEL] = per_time(run, now.level_area);
    figures[MEASURE_MEAN_IN_USE] = per_time(run, now.in_use_area);
    figures[MEASURE_PREEMPTIONS] = (double)now.preemptions;
}

static double percentile(const Tracker *tracker, uint64_t percent)
{
    const Tally *tally = &tracker->tally;
    if (tally->weight <= 0)
        return NAN;
    double value =
        quantiles_at_rank(&tracker->quantiles, ((uint64_t)tally->weight * percent + 99) / 100);
    return fmin(fmax(value, tally->min), tally->max);
}

static void measure_variable(Run *run, const Tracker *tracker, double *figures)
{
    const Variable *variable = tracker->variable;
    if (variable->kind == VARIABLE_RUN_END) {
        figures[MEASURE_VALUE] = tracker_value(run, tracker);
        if (isnan(figures[MEASURE_VALUE]) && !run->is_peeking)
            run_notice(run, NOTICE_MISSING_VALUE, run->host.trouble_span, "%s has no value: %s",
                       variable->name, run->host.trouble);
        return;
    }
    Tally tally = tracker_tally(run, tracker);
    bool is_observed = variable->kind == VARIABLE_OBSERVED;
    figures[MEASURE_COUNT] = tally.weight;
    figures[MEASURE_MEAN] = tally_mean(&tally);
    figures[MEASURE_SD] = is_observed ? tally_sample_sd(&tally) : tally_weighted_sd(&tally);
    figures[MEASURE_MIN] = tally_min(&tally);
    figures[MEASURE_MAX] = tally_max(&tally);
    figures[MEASURE_FINAL] = tracker_value(run, tracker);
    if (is_observed) {
        figures[MEASURE_P50] = percentile(tracker, 50);
        figures[MEASURE_P90] = percentile(tracker, 90);
        figures[MEASURE_P95] = percentile(tracker, 95);
        figures[MEASURE_P99] = percentile(tracker, 99);
    }
}

Observation observation_measure(Run *run)
{
    const MeasureLayout *layout = run->layout;
    for (int32_t i = 0, slot = 0; i < layout->subject_count; i++) {
        const Subject *subject = &layout->subjects[i];
        double figures[MEASURE_KINDS] = {0};
        if (subject->kind < SUBJECT_RESOURCE)
            measure_node(run, &run->stations[subject->index], figures);
        else if (subject->kind == SUBJECT_RESOURCE)
            measure_resource(run, &run->stocks[subject->index], figures);
        else
            measure_variable(run, &run->trackers[subject->index], figures);
        if (subject->first_cell != NO_INDEX)
            tracker_histogram(run, &run->trackers[subject->index],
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
    trackers_refresh(run);
    Observation observation = observation_measure(run);
    if (run->setup.sink && run->setup.sink->observe)
        run->setup.sink->observe(run->setup.sink, &observation);
}

void observation_begin_next(Run *run)
{
    const Model *model = run->model;
    for (int32_t i = 0; i < model->node_count; i++)
        station_clear(run, &run->stations[i]);
    for (int32_t i = 0; i < model->variable_count; i++)
        tracker_clear(run, &run->trackers[i]);
    for (Stock *stock = run->stocks; stock < run->stocks + model->resource_count; stock++) {
        stock->since = run->now;
        stock->level_area = stock->in_use_area = 0;
        stock->preemptions = 0;
    }
    run->statistics_were_cleared = run->is_attentive = true;
    run->interval++;
    run->interval_start = run->now;
    set_horizon(run);
}
