/* Working out expressions. The interpreter writes only to cells and attributes: at a special
   assignment it stops, and leaves that to actions/assignments.h. */
#ifndef SRC_ENGINE_VALUES_INTERPRETER_H
#define SRC_ENGINE_VALUES_INTERPRETER_H

#include "src/engine/values/quick_code.h"

/* Gives the instruction at which it stopped: OP_RETURN, OP_END or a special assignment. */
const Instruction *interpreter_run(Run *run, const Instruction *next, Transaction *mover);

/* Does as much as quick code can, and gives the instruction that is then next. */
ALWAYS_INLINE const Instruction *interpreter_hurry(Run *run, const Instruction *next,
                                                   Transaction *mover)
{
    const Instruction *program = run->model->program.instructions;
    int32_t place = run->quick ? run->quick->places[next - program] : 0;
    return place ? &program[quick_run(run, &run->quick->ops[place], mover).op->source] : next;
}

/* The value of an expression, going on from the instruction of that number. */
double interpreter_finish(Run *run, int32_t next, Transaction *mover);

ALWAYS_INLINE double evaluate_quickly(Run *run, const QuickOp *start, Transaction *mover)
{
    QuickStop stop = quick_run(run, start, mover);
    return LIKELY(stop.op->kind == QUICK_RETURN) ? stop.value
                                                 : interpreter_finish(run, stop.op->source, mover);
}

static inline double evaluate(Run *run, const Code *code, Transaction *mover)
{
    if (code->is_constant)
        return code->constant;
    return run->quick ? evaluate_quickly(run, quick_start(run, code), mover)
                      : interpreter_finish(run, code->start, mover);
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
