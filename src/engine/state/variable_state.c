#include "src/engine/state/variable_state.h"

#include "src/engine/state/periods.h"
#include "src/engine/state/run_errors.h"

static size_t cell_count(const VariableState *variable)
{
    return (size_t)variable->declared->histogram.cells + 2;
}

ALWAYS_INLINE size_t cell_for(const VariableState *variable, double value)
{
    /* A value on an edge must not cross it by rounding, as 0.7 / 0.1 would. */
    const double edge_tolerance = 1e-9;
    const HistogramShape *shape = &variable->declared->histogram;
    double place = (value - shape->upper) / shape->width - edge_tolerance, last = shape->cells + 1;
    place = place > 0 ? place : 0;
    place = place < last ? place : last;
    int64_t whole = (int64_t)place;
    return (size_t)(whole + ((double)whole < place));
}

void variable_prepare(Run *run, VariableState *variable)
{
    Region *region = &run->host.region;
    if (variable->declared->histogram.cells)
        variable->cells = REGION_NEW(region, double, cell_count(variable));
    if (variable->declared->kind == VARIABLE_OBSERVED && run->layout->class_count)
        variable->by_class = REGION_NEW(region, ClassValues, run->layout->class_count);
    variable->has_extras |= variable->cells || variable->by_class || run->periods;
    variable->taken_min = INFINITY;
    variable->taken_max = -INFINITY;
}

static void require_finite(Run *run, const VariableState *variable, double value)
{
    if (!isfinite(value))
        run_fail(run, variable->declared->value.span,
                 "the value of %s is infinite, so it has no mean", variable->declared->name);
}

static NEVER_INLINE void record_splits(Run *run, VariableState *variable, double value,
                                       const Transaction *mover)
{
    int32_t class_number = variable->by_class ? transaction_class(run, mover) : 0;
    if (class_number) {
        ClassValues *values = &variable->by_class[class_number - 1];
        tally_add(&values->tally, value, 1);
        quantiles_add(&values->quantiles, &run->host.region, value);
    }
    if (run->periods) {
        double moment = node_of(run, mover)->kind == NODE_QUEUE ? mover->since : run->now;
        periods_count(run, periods_variable(run, variable), moment, value);
    }
    signal_change(run, &variable->changed, variable->family_changed);
}

void variable_record_extras(Run *run, VariableState *variable, double value,
                            const Transaction *mover)
{
    require_finite(run, variable, value);
    if (variable->cells)
        variable->cells[cell_for(variable, value)]++;
    if (variable->by_class || run->periods || variable->is_watched)
        record_splits(run, variable, value, mover);
}

void variable_record_unusual(Run *run, VariableState *variable, double value)
{
    require_finite(run, variable, value);
    tally_add(&variable->tally, value, 1);
    quantiles_add(&variable->quantiles, &run->host.region, value);
}

/* How long the present value has held without being counted. */
static double uncounted_time(const Run *run, const VariableState *variable)
{
    return variable->declared->kind == VARIABLE_TIME_BASED ? run->now - variable->since : 0;
}

/* Between two times in which it only rises or only falls. */
static void spread_over_cells(const VariableState *variable, double from, double to, double *cells)
{
    const HistogramShape *shape = &variable->declared->histogram;
    size_t cell = cell_for(variable, curve_value(variable->curve, from));
    size_t last = cell_for(variable, curve_value(variable->curve, to));
    while (cell != last) {
        size_t next = cell < last ? cell + 1 : cell - 1;
        double edge = shape->upper + shape->width * (double)(cell < last ? cell : next);
        double time = curve_time_of(variable->curve, edge, from, to);
        cells[cell] += time - from;
        from = time;
        cell = next;
    }
    cells[cell] += to - from;
}

static NEVER_INLINE void count_curve(const Run *run, const VariableState *variable, Tally *tally,
                                     double *cells)
{
    if (tally)
        curve_tally(variable->curve, variable->since, run->now, tally);
    if (!cells)
        return;
    CurveTurns turns = curve_turns(variable->curve, variable->since, run->now);
    for (int i = 1; i < turns.count; i++)
        spread_over_cells(variable, turns.times[i - 1], turns.times[i], cells);
}

static NEVER_INLINE void count_held_value(const Run *run, const VariableState *variable,
                                          Tally *tally, double *cells)
{
    double held = uncounted_time(run, variable);
    if (held <= 0)
        return;
    if (UNLIKELY(variable->curve)) {
        count_curve(run, variable, tally, cells);
        return;
    }
    if (tally)
        tally_add(tally, variable->last, held);
    if (cells)
        cells[cell_for(variable, variable->last)] += held;
}

void variable_hold(Run *run, VariableState *variable, double value)
{
    if (value == variable->last)
        return;
    require_finite(run, variable, value);
    if (variable->cells || variable->curve)
        count_held_value(run, variable, &variable->tally, variable->cells);
    else if (run->now > variable->since)
        tally_add(&variable->tally, variable->last, run->now - variable->since);
    variable->last = value;
    variable->since = run->now;
}

void variable_count_curve(Run *run, VariableState *variable)
{
    count_held_value(run, variable, &variable->tally, variable->cells);
    variable->since = run->now;
}

Tally variable_tally(const Run *run, const VariableState *variable)
{
    Tally tally = variable->tally;
    tally.min = fmin(tally.min, variable->taken_min);
    tally.max = fmax(tally.max, variable->taken_max);
    count_held_value(run, variable, &tally, NULL);
    return tally;
}

void variable_histogram(const Run *run, const VariableState *variable, double *cells)
{
    memcpy(cells, variable->cells, cell_count(variable) * sizeof *cells);
    count_held_value(run, variable, NULL, cells);
}

void variable_clear(Run *run, VariableState *variable)
{
    Tally ended = variable_tally(run, variable);
    variable->earlier_sum += tally_total(&ended);
    variable->earlier_weight += ended.weight;
    variable->tally = (Tally){0};
    variable->taken_min = INFINITY;
    variable->taken_max = -INFINITY;
    quantiles_clear(&variable->quantiles);
    for (int32_t i = 0; variable->by_class && i < run->layout->class_count; i++) {
        variable->by_class[i].tally = (Tally){0};
        quantiles_clear(&variable->by_class[i].quantiles);
    }
    if (variable->cells)
        memset(variable->cells, 0, cell_count(variable) * sizeof *variable->cells);
    if (variable->declared->kind == VARIABLE_TIME_BASED) {
        variable->since = run->now;
        /* It may be worked out from statistics. */
        variable_make_stale(run, variable);
    }
}
