/* The commonest expressions, worked out without entering the interpreter. */
#ifndef SRC_ENGINE_VALUES_FORMULA_H
#define SRC_ENGINE_VALUES_FORMULA_H

#include "src/engine/state/node_state.h"
#include "src/engine/state/times.h"
#include "src/engine/values/interpreter.h"
#include "src/random/ziggurat.h"

void formula_prepare(Run *run, Formula *formula, const Code *code);
/* Fails if a draw's parameters are bad. */
void formula_check(Run *run, const Formula *formula);

ALWAYS_INLINE double formula_value(Run *run, Formula *formula, Transaction *mover)
{
    if (formula->form == FORM_EXPONENTIAL) {
        double mean = *formula->first;
        if (UNLIKELY(mean < 0))
            formula_check(run, formula);
        double draw = formula->next_draw;
        formula->next_draw = ziggurat_exponential(&formula->stream);
        return mean * draw;
    }
    if (formula->form == FORM_UNIFORM) {
        double width = *formula->second - *formula->first;
        if (UNLIKELY(!(width >= 0 && width < INFINITY)))
            formula_check(run, formula);
        return *formula->first + width * stream_uniform(&formula->stream);
    }
    if (formula->form == FORM_CELL)
        return *formula->first;
    if (formula->form == FORM_CODE)
        return evaluate_or(run, formula->code, mover, 0);
    return evaluate_quickly(run, formula->quick, mover);
}

/* Its interarrival time, patience, service time or delay. */
ALWAYS_INLINE double node_time(Run *run, NodeState *node, Transaction *mover)
{
    double time = formula_value(run, &node->time, mover);
    return UNLIKELY(time < 0) ? interpreter_negative_time(run, node->time.code) : time;
}

/* When that time will be up. */
ALWAYS_INLINE double node_time_due(Run *run, NodeState *node, Transaction *mover)
{
    if (node->time.form == FORM_EXPONENTIAL)
        return run->now + formula_value(run, &node->time, mover);
    return time_after(run->grid, run->now, node_time(run, node, mover));
}

#endif
