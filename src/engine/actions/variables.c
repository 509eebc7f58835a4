#include "src/engine/actions/variables.h"

void variables_prepare(Run *run)
{
    for (int32_t i = 0; i < run->model->variable_count; i++) {
        VariableState *variable = &run->variables[i];
        const Variable *declared = variable->declared = &run->model->variables[i];
        variable->observed = declared->observed;
        variable->last = NAN;
        variable->since = declared->kind == VARIABLE_TIME_BASED ? 0 : NAN;
        formula_prepare(run, &variable->value, &declared->value);
        variable_prepare(run, variable);
        if (declared->kind != VARIABLE_TIME_BASED)
            continue;
        variable_make_stale(run, variable);
        /* One that follows states is its system's to keep. */
        if (declared->value.uses & USES_STATES)
            continue;
        for (int32_t read = 0; read < declared->value.read_count; read++)
            signal_add_dependent(run, signal_for(run, declared->value.reads[read]), variable);
    }
}

void variable_collect_time(Run *run, VariableState *variable, const Transaction *mover)
{
    double previous = variable->since;
    variable->since = run->now;
    if (variable->observed == OBSERVE_ARRIVAL_TIME)
        variable_record(run, variable, run->now, mover);
    else if (!isnan(previous))
        variable_record(run, variable, time_between(run->grid, previous, run->now), mover);
}

void variables_refresh(Run *run)
{
    while (run->stale_variables) {
        VariableState *variable = run->stale_variables;
        if (!variable->curve)
            variable_hold(run, variable, formula_value(run, &variable->value, run->nobody));
        run->stale_variables = variable->next_stale;
        variable->is_stale = false;
    }
}
