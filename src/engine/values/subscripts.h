/* Checking subscripts. */
#ifndef SRC_ENGINE_VALUES_SUBSCRIPTS_H
#define SRC_ENGINE_VALUES_SUBSCRIPTS_H

#include "src/engine/state/run_state.h"

static inline Span instruction_span(const Run *run, const Instruction *instruction)
{
    return run->model->program.spans[instruction - run->model->program.instructions];
}

_Noreturn void subscript_fail(Run *run, Span span, const char *name, double subscript, int32_t low,
                              int32_t count);

ALWAYS_INLINE bool is_subscript(double subscript, int32_t low, int32_t count)
{
    return subscript >= low && subscript < low + count;
}

/* From 0, for a subscript that must be one of the `count` from `low`. */
ALWAYS_INLINE int32_t subscript_offset(Run *run, Span span, const char *name, double subscript,
                                       int32_t low, int32_t count)
{
    if (UNLIKELY(!is_subscript(subscript, low, count)))
        subscript_fail(run, span, name, subscript, low, count);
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

#endif
