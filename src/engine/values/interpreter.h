/* Running bytecode. */
#ifndef SRC_ENGINE_VALUES_INTERPRETER_H
#define SRC_ENGINE_VALUES_INTERPRETER_H

#include "src/engine/state/run_state.h"

/* From the instruction numbered `start`. */
double interpret(Run *run, int32_t start, double *attributes);
void assignments_run(Run *run, const Code *code, double *attributes);

static inline double evaluate(Run *run, const Code *code, double *attributes)
{
    return code->is_constant ? code->constant : interpret(run, code->start, attributes);
}

static inline double evaluate_or(Run *run, const Code *code, double *attributes, double absent)
{
    return code_present(code) ? evaluate(run, code, attributes) : absent;
}

/* Notes it, and gives 0. */
double interpreter_negative_time(Run *run, const Code *code);

static inline double evaluate_time(Run *run, const Code *code, double *attributes)
{
    double time = evaluate_or(run, code, attributes, 0);
    return time < 0 ? interpreter_negative_time(run, code) : time;
}

static inline Span instruction_span(const Run *run, const Instruction *instruction)
{
    return run->model->program.spans[instruction - run->model->program.instructions];
}

_Noreturn void reference_out_of_range(Run *run, Span span, const char *name, double subscript,
                                      int32_t low, int32_t count);

ALWAYS_INLINE bool is_subscript(double subscript, int32_t low, int32_t count)
{
    return subscript >= low && subscript < low + count;
}

/* From 0, for a subscript that must be one of the `count` from `low`. */
ALWAYS_INLINE int32_t subscript_offset(Run *run, Span span, const char *name, double subscript,
                                       int32_t low, int32_t count)
{
    if (UNLIKELY(!is_subscript(subscript, low, count)))
        reference_out_of_range(run, span, name, subscript, low, count);
    return (int32_t)subscript - low;
}

ALWAYS_INLINE int32_t family_member(Run *run, int32_t index, double subscript, Span span)
{
    const Family *family = &run->model->families[index];
    return family->first +
           subscript_offset(run, span, family->name, subscript, family->low, family->count);
}

static inline int32_t attribute_offset(Run *run, const Instruction *instruction, Cell number)
{
    return subscript_offset(run, instruction_span(run, instruction), "A", run->cells[number], 1,
                            run->attribute_count);
}

static inline int32_t reference_index(Run *run, const Reference *reference, double *attributes)
{
    if (reference->index != NO_INDEX)
        return reference->index;
    return family_member(run, reference->family, evaluate(run, &reference->subscript, attributes),
                         reference->span);
}

/* The parts of the interpreter that have files of their own. */
double draw_sample(Run *run, const Instruction *instruction);
void draw_check(Run *run, const Instruction *instruction, const double *parameters);
double query_answer(Run *run, Query query, Cell subject, double *attributes);
double search_peek(Run *run, const Instruction *instruction);
double search_locate(Run *run, const Instruction *instruction);
void manipulate(Run *run, const Instruction *instruction, double *attributes);
void perform_special(Run *run, const Instruction *instruction, double *attributes);

/* What a cell stands for. $PRE-RUN may be the first to need its size or level. */
NodeState *sizing_node_in(Run *run, Cell cell);
ResourceState *sizing_resource_in(Run *run, Cell cell);

#endif
