/* A model's cells and instructions, as they are made. */
#ifndef LANG_EMIT_EMITTER_H
#define LANG_EMIT_EMITTER_H

#include "lang/base/vector.h"
#include "lang/model/model.h"

enum { SHARED_CONSTANTS = 1024 };

typedef struct {
    uint64_t bits;
    Cell cell;
    bool is_set;
} SharedConstant;

/* A zeroed one with an arena is empty. */
typedef struct Emitter Emitter;
struct Emitter {
    Arena *arena; /* the model's */
    VECTOR(double) cells;
    VECTOR(Instruction) instructions;
    VECTOR(Span) spans;
    VECTOR(Place) places;
    VECTOR(Draw) draws;
    VECTOR(WriteItem) write_items;
    SharedConstant shared_constants[SHARED_CONSTANTS];
    bool is_outside; /* the code is not from the model's text, so it gets NO_SPAN */
};

/* A new cell, which has that value as a run starts. */
Cell emit_cell(Emitter *emitter, double value);
/* One that nothing may set. */
Cell emit_constant(Emitter *emitter, double value);

/* Gives the instruction's index, which is never 0. */
int32_t emit_instruction(Emitter *emitter, Span span, Instruction instruction);
int32_t emit_next_index(const Emitter *emitter);
/* Until it lands, a jump holds the one before it in its chain, and 0 ends a chain. Gives the longer
 * chain. */
int32_t emit_jump(Emitter *emitter, Span span, Instruction jump, int32_t chain);
void emit_landing(Emitter *emitter, int32_t chain);

/* Gives the model its program and its cells. */
void emit_finish(Emitter *emitter, Model *model);

#endif
