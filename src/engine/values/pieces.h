/*
 * Code is smooth in time except where a comparison changes, or a function such as MIN, INT or TL
 * passes to its next piece. While a run has `pieces`, the interpreter comes here for those: first
 * to note which piece holds, and then to keep to it and show how near its edge the argument is.
 */
#ifndef SRC_ENGINE_VALUES_PIECES_H
#define SRC_ENGINE_VALUES_PIECES_H

#include "src/engine/state/run_state.h"

typedef struct {
    const Instruction *at;
    double choice;
    double low, high; /* the piece holds for these arguments, and those between */
    double argument;
    double scale; /* of the numbers that gave the argument, and so of its rounding */
} Piece;

typedef enum {
    PIECES_NOTED,
    PIECES_KEPT,
    PIECES_MEASURED, /* but not kept to, for code that has no value beyond the edge */
} PiecesMode;

struct Pieces {
    Piece *items;
    int32_t count, capacity;
    int32_t next, end; /* those of the code under way */
    PiecesMode mode;
};

/* Each gives the instruction's result. */
bool pieces_compare(Run *run, const Instruction *at);
double pieces_math(Run *run, const Instruction *at);
double pieces_mod(Run *run, const Instruction *at);
/* For TL: the point at which x's segment starts, or -1 before the first. */
int32_t pieces_segment(Run *run, const Instruction *at, const Table *table, int32_t segment);

/* Positive once the argument is beyond an edge. */
static inline double piece_overshoot(const Piece *piece)
{
    double below = piece->low - piece->argument, above = piece->argument - piece->high;
    return below > above ? below : above;
}

#endif
