#include "lang/check/code/flows.h"

#include "lang/check/code/piece.h"
#include "lang/check/state/draft.h"
#include "lang/emit/emitter.h"

void flow_before_access(Checker *checker, Actions *actions, const Symbol *symbol, Span span,
                        Cell cell, Operation *access)
{
    const ContinuousState *states = checker->draft->states.items;
    int32_t first = symbol->measured->index - states->variable;
    if (cell != NO_CELL) {
        build_do(checker, actions, span,
                 (Operation){.instruction = {OP_FLOW, .b = first + cell - states[first].cell}});
        return;
    }
    Cell subscript = emit_cell(checker->emitter, 0);
    checker->piece->uses |= access->b->drifts ? USES_CURVE : 0;
    build_set(checker, actions, span, subscript, access->b);
    access->b = build_temporary(checker, span, subscript);
    build_do(
        checker, actions, span,
        (Operation){.instruction = {OP_FLOW_AT, .b = subscript, .c = symbol->index, .d = first}});
}

const Expression *flow_read(Checker *checker, const Symbol *symbol, Span span, Cell cell,
                            Operation *access)
{
    Actions actions = {0};
    checker->piece->uses |= USES_FLOW;
    piece_note_read(checker, cell == NO_CELL ? READS_ARRAY : READS_CELL,
                    cell == NO_CELL ? symbol->index : cell);
    flow_before_access(checker, &actions, symbol, span, cell, access);
    if (cell == NO_CELL) {
        cell = emit_cell(checker->emitter, 0);
        build_set(checker, &actions, span, cell, build_operation(checker, span, *access));
    }
    return build_drifting(checker, build_block(checker, span, actions, cell));
}
