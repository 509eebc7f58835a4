/* Whole pieces of code: each is checked, judged by what it uses, and handed to the emitter. */
#ifndef LANG_CHECK_CODE_PIECE_H
#define LANG_CHECK_CODE_PIECE_H

#include "lang/check/state/checker.h"

struct Piece {
    Arena arena;         /* its expressions and actions */
    uint64_t stream_key; /* of its next draw */
    unsigned uses;
    Span measure;  /* one that it has itself, if any */
    Span equality; /* likewise, on what flows */
    VECTOR(Dependency) reads;
    VECTOR(Cell) writes;
};

/* What is refused in code that is worked out again whenever the state changes. */
enum { NOT_FOLLOWED = USES_CHANCE | USES_MEASURES | USES_FLOW_EQUALITY };

/* Starts the streams of one field of one owner. */
void piece_enter_field(Checker *checker, uint64_t owner, uint64_t field);
void piece_note_read(Checker *checker, DependencyKind kind, int32_t index);
void piece_note_write(Checker *checker, Cell cell);

/* Absent for NULL. `forbidden` is a set of Uses. */
Code piece_of_expression(Checker *checker, const Tree *tree, unsigned forbidden);
Code piece_of_condition(Checker *checker, const Tree *tree, unsigned forbidden);
Code piece_of_assignments(Checker *checker, const Tree *list, unsigned forbidden);
/* One that a queue or a source waits for. */
Code piece_of_awaited_condition(Checker *checker, const Tree *tree, unsigned forbidden);
Code piece_of_cell(Checker *checker, Span span, Cell cell);
/* A copy that the model keeps. */
const Code *piece_keep(Checker *checker, Code code);

#endif
