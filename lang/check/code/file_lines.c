#include "lang/check/code/file_lines.h"

#include "lang/check/code/assignments.h"
#include "lang/check/code/data_columns.h"
#include "lang/check/code/data_uses.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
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

/* Gives how many there are. An empty place skips a column. */
static size_t find_columns(Checker *checker, const Tree *items, DataColumn *columns)
{
    size_t count = 0, place = 1;
    for (const Tree *item = items; item; item = item->next, place++) {
        if ((item->kind == TOKEN_EQUAL) != (items->kind == TOKEN_EQUAL))
            check_fail(checker, item->span,
                       "READ takes its columns all by place, as in (,X,Y), or all by name, as in "
                       "(X=\"Gap\",Y=3)");
        if (item->kind == TOKEN_STRING)
            check_fail(checker, item->span, "a heading follows what it is read into, as in X=%s",
                       tree_spelling(checker, item->span));
        if (item->kind == TOKEN_EQUAL)
            columns[count++] = data_column(checker, item->right);
        else if (item->kind != TOKEN_GAP)
            columns[count++] = (DataColumn){.name.number = place};
    }
    return count;
}

void file_line_read(Checker *checker, const Tree *assignment, Actions *actions)
{
    const Tree *items = items_of(assignment);
    int32_t unit = use_unit(checker, assignment, true);
    DataColumn *columns = ARENA_NEW(&checker->piece->arena, DataColumn, (size_t)tree_count(items));
    size_t count = find_columns(checker, items, columns);
    if (!count)
        check_fail(checker, assignment->right->span, "this reads nothing; write READ(n)=(X,...)");
    DataOrigin origin = {checker->draft->units.items[unit].number,
                         checker->draft->units.items[unit].path};
    const DataAnswer *answer =
        data_ask(checker, assignment->left->span, origin, columns, count, FOR_READ);
    DataUses *uses = data_uses(checker);
    Instruction line = {OP_READ, .b = (int32_t)uses->reads.count, .c = (int32_t)count, .d = unit};
    ARENA_PUSH(checker->arena, &uses->reads, answer);
    for (int32_t i = 0; i < line.c; i++)
        line.a = emit_cell(checker->emitter, 0) - i;
    build_do(checker, actions, assignment->span, (Operation){.instruction = line});
    size_t change = checker->usage->changes.count;
    for (const Tree *item = items; item; item = item->next)
        if (item->kind != TOKEN_GAP)
            assignment_store(checker, actions, item->kind == TOKEN_EQUAL ? item->left : item,
                             build_temporary(checker, item->span, line.a++));
    for (; change < checker->usage->changes.count; change++)
        checker->usage->changes.items[change].value = VALUE_FRESH;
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
