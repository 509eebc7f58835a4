#include "lang/emit/emitter.h"

#include <string.h>

Cell emit_cell(Emitter *emitter, double value)
{
    ARENA_PUSH(emitter->arena, &emitter->cells, value);
    return (Cell)emitter->cells.count - 1;
}

/* A family's members thus share their constants, which then stay in the processor's cache. */
Cell emit_constant(Emitter *emitter, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t hash = (bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    SharedConstant *shared = &emitter->shared_constants[(hash >> 32) % SHARED_CONSTANTS];
    if (!shared->is_set || shared->bits != bits)
        *shared = (SharedConstant){bits, emit_cell(emitter, value), true};
    return shared->cell;
}

static void append(Emitter *emitter, Span span, Instruction instruction)
{
    ARENA_PUSH(emitter->arena, &emitter->instructions, instruction);
    ARENA_PUSH(emitter->arena, &emitter->spans, span);
}

/* Code that starts at 0 is absent, so the first instruction is of no use. */
static void reserve_first(Emitter *emitter)
{
    if (!emitter->instructions.count)
        append(emitter, NO_SPAN, (Instruction){.op = OP_END});
}

int32_t emit_instruction(Emitter *emitter, Span span, Instruction instruction)
{
    reserve_first(emitter);
    append(emitter, emitter->is_outside ? NO_SPAN : span, instruction);
    return (int32_t)emitter->instructions.count - 1;
}

int32_t emit_next_index(const Emitter *emitter)
{
    return emitter->instructions.count ? (int32_t)emitter->instructions.count : 1;
}

int32_t emit_jump(Emitter *emitter, Span span, Instruction jump, int32_t chain)
{
    jump.a = chain;
    return emit_instruction(emitter, span, jump);
}

void emit_landing(Emitter *emitter, int32_t chain)
{
    while (chain) {
        Instruction *jump = &emitter->instructions.items[chain];
        chain = jump->a;
        jump->a = emit_next_index(emitter);
    }
}

void emit_finish(Emitter *emitter, Model *model)
{
    reserve_first(emitter);
    model->cells = ARENA_ITEMS(emitter->arena, &emitter->cells);
    model->cell_count = (int32_t)emitter->cells.count;
    model->program = (Program){.instructions = emitter->instructions.items,
                               .spans = emitter->spans.items,
                               .instruction_count = (int32_t)emitter->instructions.count,
                               .places = ARENA_ITEMS(emitter->arena, &emitter->places),
                               .place_count = (int32_t)emitter->places.count,
                               .draws = ARENA_ITEMS(emitter->arena, &emitter->draws),
                               .draw_count = (int32_t)emitter->draws.count,
                               .write_items = ARENA_ITEMS(emitter->arena, &emitter->write_items)};
}
