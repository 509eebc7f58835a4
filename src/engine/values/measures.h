/* The report's measures: one function for each row of lang/model/measures.h. */
#ifndef SRC_ENGINE_VALUES_MEASURES_H
#define SRC_ENGINE_VALUES_MEASURES_H

#include "src/engine/state/variable_state.h"

/* The last observed, or else the present value; NaN if there is none. */
double measure_present_value(Run *run, VariableState *variable);
/* A measure in an expression. */
double measure_read(Run *run, const Instruction *instruction);
/* One for each of the model's questions, or with `at_start` for those that are known by then. */
void measures_answer(Run *run, double *answers, bool at_start);
/* The observation under way, as if it ended now. It is valid until the next call. */
Observation measures_observe(Run *run);

#endif
