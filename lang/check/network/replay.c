#include "lang/check/network/replay.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/data_columns.h"
#include "lang/check/code/data_uses.h"
#include "lang/check/code/operands.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

static int32_t read_attribute(Checker *checker, const Tree *item, const int32_t *earlier,
                              size_t count)
{
    if (item->kind != TOKEN_EQUAL)
        check_fail(checker, item->span, "each further column sets an attribute, as in size=\"Kg\"");
    const Tree *target = item->left;
    if (target->kind == TOKEN_CALL && tree_is_word(target->left, "a") && target->body)
        target = tree_only_item(checker, target);
    const Symbol *symbol = symbol_named(checker, target);
    if (target == item->left && target->kind == TOKEN_NAME &&
        !(symbol && symbol->kind == SYMBOL_ATTRIBUTE) && !constant_named(checker, target))
        check_fail(checker, target->span, "`%s` is not an attribute; declare it in $ATTRIBUTES",
                   tree_spelling(checker, target->span));
    int32_t attribute = operand_set_attribute(checker, target);
    for (size_t i = 0; i < count; i++)
        if (earlier[i] == attribute)
            check_fail(checker, item->left->span, "this attribute is given two columns");
    return attribute;
}

void replay_compile(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *group = site->field->body;
    const Tree *file = group->kind == TOKEN_OPEN && !group->next ? group->body : NULL;
    if (!file || !file->next || file->next->kind == TOKEN_EQUAL)
        check_fail(checker, group->span,
                   "this is written REPLAY=(file,column of times,attribute=column,...)");
    DataOrigin origin = data_origin(checker, file);
    size_t most = (size_t)tree_count(file), count = 0;
    DataColumn *columns = ARENA_NEW(checker->scratch, DataColumn, most);
    int32_t *attributes = ARENA_NEW(checker->arena, int32_t, most);
    columns[0] = data_column(checker, file->next);
    columns[0].use = COLUMN_OF_MOMENTS;
    for (const Tree *item = file->next->next; item; item = item->next, count++) {
        attributes[count] = read_attribute(checker, item, attributes, count);
        columns[count + 1] = data_column(checker, item->right);
    }
    const DataAnswer *answer =
        data_ask(checker, group->span, origin, columns, count + 1, FOR_REPLAY);
    const double **values = ARENA_NEW(checker->arena, const double *, count);
    for (size_t i = 0; i < count; i++)
        values[i] = answer->series[i + 1].values;
    Replay replay = {answer->series->values, answer->rows, attributes, values, (int32_t)count};
    site->node->source.replay = arena_copy(checker->arena, &replay, 1, sizeof replay);
}
