#include "lang/check/code/file_lines.h"

#include "lang/check/code/assignments.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"

static const Tree *items_of(const Tree *assignment)
{
    return assignment->right->kind == TOKEN_OPEN ? assignment->right->body : assignment->right;
}

static int32_t use_unit(Checker *checker, const Tree *assignment, bool reads)
{
    int32_t index = operand_unit(checker, tree_only_item(checker, assignment->left));
    Unit *unit = &checker->draft->units.items[index];
    *(reads ? &unit->is_read : &unit->is_written) = true;
    if (unit->is_read && (unit->is_written || !unit->number))
        check_fail(checker, assignment->left->span, "unit %d %s", unit->number,
                   unit->number ? "cannot be both read and written"
                                : "is the screen, and cannot be read");
    return index;
}

void file_line_read(Checker *checker, const Tree *assignment, Actions *actions)
{
    const Tree *items = items_of(assignment);
    Instruction line = {OP_READ, .c = tree_count(items), .d = use_unit(checker, assignment, true)};
    for (int32_t i = 0; i < line.c; i++)
        line.a = emit_cell(checker->emitter, 0) - i;
    build_do(checker, actions, assignment->span, (Operation){.instruction = line});
    for (const Tree *item = items; item; item = item->next)
        assignment_store(checker, actions, item, build_temporary(checker, item->span, line.a++));
}

void file_line_write(Checker *checker, const Tree *assignment, Actions *actions)
{
    const Tree *items = items_of(assignment);
    int32_t unit = use_unit(checker, assignment, false), count = 0;
    WrittenItem *written =
        ARENA_NEW(&checker->piece->arena, WrittenItem, (size_t)tree_count(items));
    for (const Tree *item = items; item; item = item->next, count++) {
        if (item->kind == TOKEN_STRING)
            written[count].text = arena_format(checker->arena, "%s", item->word);
        else
            written[count].value = check_value(checker, item);
    }
    build_action(checker, actions,
                 (Action){ACTION_WRITE, assignment->span, .write = {written, count, unit}});
}
