#include "src/engine/actions/variables.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/state/signal.h"

static size_t cell_count(const Tracker *tracker)
{
    return (size_t)tracker->variable->histogram.cells + 2;
}

static size_t cell_for(const Tracker *tracker, double value)
{
    /* A value on an edge must not cross it by rounding, as 0.7 / 0.1 would. */
    const double edge_tolerance = 1e-9;
    const HistogramShape *shape = &tracker->variable->histogram;
    double cell = ceil((value - shape->upper) / shape->width - edge_tolerance);
    return cell <= 0 ? 0 : cell > shape->cells ? cell_count(tracker) - 1 : (size_t)cell;
}

void trackers_prepare(Run *run)
{
    for (int32_t i = 0; i < run->model->variable_count; i++) {
        Tracker *tracker = &run->trackers[i];
        const Variable *variable = tracker->variable = &run->model->variables[i];
        tracker->observed = variable->observed;
        tracker->last = NAN;
        tracker->since = variable->kind == VARIABLE_TIME_BASED ? 0 : NAN;
        formula_prepare(run, &tracker->value, &variable->value);
        if (variable->histogram.cells)
            tracker->cells = REGION_NEW(&run->host.region, double, cell_count(tracker));
        if (variable->kind != VARIABLE_TIME_BASED)
            continue;
        tracker_make_stale(run, tracker);
        for (int32_t read = 0; read < variable->value.read_count; read++)
            signal_add_dependent(run, signal_for(run, variable->value.reads[read]), tracker);
    }
}

static void require_finite(Run *run, const Tracker *tracker, double value)
{
    if (!isfinite(value))
        run_fail(run, tracker->variable->value.span,
                 "the value of %s is infinite, so it has no mean", tracker->variable->name);
}

void tracker_record_extras(Run *run, Tracker *tracker, double value)
{
    require_finite(run, tracker, value);
    if (tracker->cells)
        tracker->cells[cell_for(tracker, value)]++;
    if (tracker->is_watched)
        signal_change(run, &tracker->changed, tracker->family_changed);
}

void tracker_collect_time(Run *run, Tracker *tracker)
{
    double previous = tracker->since;
    tracker->since = run->now;
    if (tracker->observed == OBSERVE_ARRIVAL_TIME)
        tracker_record(run, tracker, run->now);
    else if (!isnan(previous))
        tracker_record(run, tracker, run->now - previous);
}

/* How long the present value has held without being counted. */
static double uncounted_time(const Run *run, const Tracker *tracker)
{
    return tracker->variable->kind == VARIABLE_TIME_BASED ? run->now - tracker->since : 0;
}

static void count_held_value(const Run *run, const Tracker *tracker, Tally *tally, double *cells)
{
    double held = uncounted_time(run, tracker);
    if (held <= 0)
        return;
    if (tally)
        tally_add(tally, tracker->last, held);
    if (cells)
        cells[cell_for(tracker, tracker->last)] += held;
}

void trackers_refresh(Run *run)
{
    while (run->stale_trackers) {
        Tracker *tracker = run->stale_trackers;
        double value = formula_value(run, &tracker->value, run->no_attributes);
        run->stale_trackers = tracker->next_stale;
        tracker->is_stale = false;
        if (value == tracker->last)
            continue;
        require_finite(run, tracker, value);
        count_held_value(run, tracker, &tracker->tally, tracker->cells);
        tracker->last = value;
        tracker->since = run->now;
    }
}

double tracker_value(Run *run, const Tracker *tracker)
{
    bool is_known = !tracker->is_stale && tracker->variable->kind != VARIABLE_RUN_END;
    return is_known ? tracker->last
                    : run_evaluate_or_nan(run, &tracker->variable->value, run->no_attributes);
}

Tally tracker_tally(const Run *run, const Tracker *tracker)
{
    Tally tally = tracker->tally;
    count_held_value(run, tracker, &tally, NULL);
    return tally;
}

void tracker_histogram(const Run *run, const Tracker *tracker, double *cells)
{
    memcpy(cells, tracker->cells, cell_count(tracker) * sizeof *cells);
    count_held_value(run, tracker, NULL, cells);
}

void tracker_clear(Run *run, Tracker *tracker)
{
    Tally ended = tracker_tally(run, tracker);
    tracker->earlier_sum += tally_total(&ended);
    tracker->earlier_weight += ended.weight;
    tracker->tally = (Tally){0};
    quantiles_clear(&tracker->quantiles);
    if (tracker->cells)
        memset(tracker->cells, 0, cell_count(tracker) * sizeof *tracker->cells);
    if (tracker->variable->kind == VARIABLE_TIME_BASED) {
        tracker->since = run->now;
        /* It may be worked out from statistics. */
        tracker_make_stale(run, tracker);
    }
}
