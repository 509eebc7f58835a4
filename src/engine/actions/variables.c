#include "src/engine/actions/variables.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/state/signal.h"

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

void variables_prepare(Run *run)
{
    for (int32_t i = 0; i < run->model->variable_count; i++) {
        VariableState *variable = &run->variables[i];
        const Variable *declared = variable->declared = &run->model->variables[i];
        variable->observed = declared->observed;
        variable->last = NAN;
        variable->since = declared->kind == VARIABLE_TIME_BASED ? 0 : NAN;
        formula_prepare(run, &variable->value, &declared->value);
        if (declared->histogram.cells)
            variable->cells = REGION_NEW(&run->host.region, double, cell_count(variable));
        if (declared->kind != VARIABLE_TIME_BASED)
            continue;
        variable_make_stale(run, variable);
        for (int32_t read = 0; read < declared->value.read_count; read++)
            signal_add_dependent(run, signal_for(run, declared->value.reads[read]), variable);
    }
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

void variable_collect_time(Run *run, VariableState *variable)
{
    double previous = variable->since;
    variable->since = run->now;
    if (variable->observed == OBSERVE_ARRIVAL_TIME)
        variable_record(run, variable, run->now);
    else if (!isnan(previous))
        variable_record(run, variable, run->now - previous);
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

void variables_refresh(Run *run)
{
    while (run->stale_variables) {
        VariableState *variable = run->stale_variables;
        double value = formula_value(run, &variable->value, run->nobody);
        run->stale_variables = variable->next_stale;
        variable->is_stale = false;
        if (value == variable->last)
            continue;
        require_finite(run, variable, value);
        count_held_value(run, variable, &variable->tally, variable->cells);
        variable->last = value;
        variable->since = run->now;
    }
}

double variable_value(Run *run, const VariableState *variable)
{
    bool is_known = !variable->is_stale && variable->declared->kind != VARIABLE_RUN_END;
    return is_known ? variable->last
                    : interpreter_try(run, &variable->declared->value, run->nobody);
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
