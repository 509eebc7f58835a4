/* The commonest expressions, worked out without entering the interpreter. */
#ifndef SRC_ENGINE_VALUES_FORMULA_H
#define SRC_ENGINE_VALUES_FORMULA_H

#include "src/engine/state/node_state.h"
#include "src/engine/state/times.h"
#include "src/engine/values/interpreter.h"
#include "src/random/ziggurat.h"

void formula_prepare(Run *run, Formula *formula, const Code *code);
/* For a draw whose parameters are bad. */
_Noreturn void formula_refuse(Run *run, const Formula *formula) __attribute__((cold));
double formula_value_otherwise(Run *run, const Formula *formula, Transaction *mover);

/* Its next value, added to `start`; adding to -0.0 costs nothing. */
ALWAYS_INLINE double formula_exponential(Run *run, Formula *formula, double start)
{
    double mean = *formula->first;
    if (UNLIKELY(mean < 0))
        formula_refuse(run, formula);
    double sum = start + mean * formula->next_draw;
    formula->next_draw = ziggurat_exponential(&formula->stream);
    return sum;
}

ALWAYS_INLINE double formula_value(Run *run, Formula *formula, Transaction *mover)
{
    if (formula->form == FORM_EXPONENTIAL)
        return formula_exponential(run, formula, -0.0);
    if (formula->form == FORM_QUICK)
        return evaluate_quickly(run, formula->quick, mover);
    if (formula->form == FORM_UNIFORM) {
        double width = *formula->second - *formula->first;
        if (UNLIKELY(!(width >= 0 && width < INFINITY)))
            formula_refuse(run, formula);
        return *formula->first + width * stream_uniform(&formula->stream);
    }
    if (formula->form == FORM_CELL)
        return *formula->first;
    if (formula->form == FORM_ATTRIBUTE)
        return mover->attributes[formula->attribute];
    return formula_value_otherwise(run, formula, mover);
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
    if (LIKELY(node->time.form == FORM_EXPONENTIAL))
        return formula_exponential(run, &node->time, run->now);
    return time_after(run->grid, run->now, node_time(run, node, mover));
}

#endif
