/* Working out the values that statistical variables record. */
#ifndef SRC_ENGINE_ACTIONS_VARIABLES_H
#define SRC_ENGINE_ACTIONS_VARIABLES_H

#include "src/engine/values/formula.h"

void variables_prepare(Run *run);

void variable_collect_time(Run *run, VariableState *variable, const Transaction *mover);

/* One observation of an OBS.BASED variable. */
ALWAYS_INLINE void variable_collect(Run *run, VariableState *variable, Transaction *mover)
{
    if (LIKELY(variable->value.form == FORM_TRANSIT))
        variable_record(
            run, variable,
            time_between(run->grid, mover->attributes[variable->value.attribute], run->now), mover);
    else if (variable->observed == OBSERVE_VALUE)
        variable_record(run, variable, formula_value(run, &variable->value, mover), mover);
    else
        variable_collect_time(run, variable, mover);
}

void variables_refresh(Run *run);

#endif
