/* Statistical variables. */
#ifndef SRC_ENGINE_ACTIONS_VARIABLES_H
#define SRC_ENGINE_ACTIONS_VARIABLES_H

#include "src/engine/state/run_state.h"
#include "src/engine/values/formula.h"

void variables_prepare(Run *run);

void variable_record_extras(Run *run, VariableState *variable, double value);
void variable_collect_time(Run *run, VariableState *variable);

ALWAYS_INLINE void variable_record(Run *run, VariableState *variable, double value)
{
    variable->last = value;
    if (UNLIKELY(variable->is_watched || variable->cells || !isfinite(value)))
        variable_record_extras(run, variable, value);
    tally_add(&variable->tally, value, 1);
    quantiles_add(&variable->quantiles, &run->host.region, value);
}

/* One observation of an OBS.BASED variable. */
ALWAYS_INLINE void variable_collect(Run *run, VariableState *variable, double *attributes)
{
    if (LIKELY(variable->value.form == FORM_TRANSIT))
        variable_record(run, variable, run->now - attributes[variable->value.attribute]);
    else if (variable->observed == OBSERVE_VALUE)
        variable_record(run, variable, formula_value(run, &variable->value, attributes));
    else
        variable_collect_time(run, variable);
}

/* A TIME.BASED variable is worked out again only when the clock is about to move, since states that
   last no time do not count. */
static inline void variable_make_stale(Run *run, VariableState *variable)
{
    if (variable->is_stale)
        return;
    variable->is_stale = run->is_attentive = true;
    variable->next_stale = run->stale_variables;
    run->stale_variables = variable;
}

void variables_refresh(Run *run);

/* The last observed, or else the present value; NaN if there is none. */
double variable_value(Run *run, const VariableState *variable);
/* These two include a TIME.BASED variable's present value, up to now. */
Tally variable_tally(const Run *run, const VariableState *variable);
void variable_histogram(const Run *run, const VariableState *variable, double *cells);

void variable_clear(Run *run, VariableState *variable);

#endif
