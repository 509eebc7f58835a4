/* The report's measures: one function for each row of lang/model/measures.h. */
#ifndef SRC_ENGINE_VALUES_MEASURES_H
#define SRC_ENGINE_VALUES_MEASURES_H

#include "src/engine/state/variable_state.h"

/* The last observed, or else the present value; NaN if there is none. */
double measure_present_value(Run *run, const VariableState *variable);
/* The observation under way, as if it ended now. It is valid until the next call. */
Observation measures_observe(Run *run);

#endif
