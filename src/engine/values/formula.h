/* The commonest expressions, worked out without entering the interpreter. */
#ifndef SRC_ENGINE_VALUES_FORMULA_H
#define SRC_ENGINE_VALUES_FORMULA_H

#include "src/engine/state/node_state.h"
#include "src/engine/values/interpreter.h"
#include "src/random/ziggurat.h"

void formula_prepare(Run *run, Formula *formula, const Code *code);
/* Fails if a draw's parameters are bad. */
void formula_check(Run *run, const Formula *formula);

ALWAYS_INLINE double formula_value(Run *run, Formula *formula, Transaction *mover)
{
    if (formula->form == FORM_EXPONENTIAL) {
        double mean = *formula->first;
        if (UNLIKELY(!(mean >= 0 && mean < INFINITY)))
            formula_check(run, formula);
        return mean * ziggurat_exponential(&formula->stream);
    }
    if (formula->form == FORM_UNIFORM) {
        double width = *formula->second - *formula->first;
        if (UNLIKELY(!(width >= 0 && width < INFINITY)))
            formula_check(run, formula);
        return *formula->first + width * stream_uniform(&formula->stream);
    }
    if (formula->form == FORM_CELL)
        return *formula->first;
    return evaluate_or(run, formula->code, mover, 0);
}

/* Its interarrival time, patience, service time or delay. */
ALWAYS_INLINE double node_time(Run *run, NodeState *node, Transaction *mover)
{
    double time = formula_value(run, &node->time, mover);
    return UNLIKELY(time < 0) ? interpreter_negative_time(run, node->time.code) : time;
}

#endif
