/* Working out expressions. The interpreter writes only to cells and attributes: at a special
   assignment it stops, and leaves that to actions/assignments.h. */
#ifndef SRC_ENGINE_VALUES_INTERPRETER_H
#define SRC_ENGINE_VALUES_INTERPRETER_H

#include "src/engine/state/transaction.h"

/* Gives the instruction at which it stopped: OP_RETURN, OP_END or a special assignment. */
const Instruction *interpreter_run(Run *run, const Instruction *next, Transaction *mover);

/* The value of the expression whose first instruction is numbered `start`. */
ALWAYS_INLINE double interpret(Run *run, int32_t start, Transaction *mover)
{
    const Instruction *end = interpreter_run(run, &run->model->program.instructions[start], mover);
    INVARIANT(end->op == OP_RETURN);
    return run->cells[end->b];
}

static inline double evaluate(Run *run, const Code *code, Transaction *mover)
{
    return code->is_constant ? code->constant : interpret(run, code->start, mover);
}

static inline double evaluate_or(Run *run, const Code *code, Transaction *mover, double absent)
{
    return code_present(code) ? evaluate(run, code, mover) : absent;
}

/* Notes it, and gives 0. */
double interpreter_negative_time(Run *run, const Code *code);

static inline double evaluate_time(Run *run, const Code *code, Transaction *mover)
{
    double time = evaluate_or(run, code, mover, 0);
    return time < 0 ? interpreter_negative_time(run, code) : time;
}

/* NaN on an error, whose message is then the host's `message`. */
double interpreter_try(Run *run, const Code *code, Transaction *mover);
/* The same for an onlooker: it changes nothing. */
double interpreter_peek(Run *run, const Code *code, Transaction *mover);

#endif
