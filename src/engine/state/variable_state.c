#include "src/engine/state/variable_state.h"

#include "src/engine/state/run_errors.h"

static size_t cell_count(const VariableState *variable)
{
    return (size_t)variable->declared->histogram.cells + 2;
}

static size_t cell_for(const VariableState *variable, double value)
{
    /* A value on an edge must not cross it by rounding, as 0.7 / 0.1 would. */
    const double edge_tolerance = 1e-9;
    const HistogramShape *shape = &variable->declared->histogram;
    double cell = ceil((value - shape->upper) / shape->width - edge_tolerance);
    return cell <= 0 ? 0 : cell > shape->cells ? cell_count(variable) - 1 : (size_t)cell;
}

void variable_prepare_histogram(Run *run, VariableState *variable)
{
    if (variable->declared->histogram.cells)
        variable->cells = REGION_NEW(&run->host.region, double, cell_count(variable));
}

static void require_finite(Run *run, const VariableState *variable, double value)
{
    if (!isfinite(value))
        run_fail(run, variable->declared->value.span,
                 "the value of %s is infinite, so it has no mean", variable->declared->name);
}

void variable_record_extras(Run *run, VariableState *variable, double value)
{
    require_finite(run, variable, value);
    if (variable->cells)
        variable->cells[cell_for(variable, value)]++;
    if (variable->is_watched)
        signal_change(run, &variable->changed, variable->family_changed);
}

/* How long the present value has held without being counted. */
static double uncounted_time(const Run *run, const VariableState *variable)
{
    return variable->declared->kind == VARIABLE_TIME_BASED ? run->now - variable->since : 0;
}

static void count_held_value(const Run *run, const VariableState *variable, Tally *tally,
                             double *cells)
{
    double held = uncounted_time(run, variable);
    if (held <= 0)
        return;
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
    count_held_value(run, variable, &variable->tally, variable->cells);
    variable->last = value;
    variable->since = run->now;
}

Tally variable_tally(const Run *run, const VariableState *variable)
{
    Tally tally = variable->tally;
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
    quantiles_clear(&variable->quantiles);
    if (variable->cells)
        memset(variable->cells, 0, cell_count(variable) * sizeof *variable->cells);
    if (variable->declared->kind == VARIABLE_TIME_BASED) {
        variable->since = run->now;
        /* It may be worked out from statistics. */
        variable_make_stale(run, variable);
    }
}
