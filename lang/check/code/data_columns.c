#include "lang/check/code/data_columns.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

enum { MOST_COLUMNS = 1000000 };

static void refuse_bare_word(Checker *checker, const Tree *tree, const char *what)
{
    if (tree->kind != TOKEN_NAME || constant_named(checker, tree) || tree_is_word(tree, "indx"))
        return;
    const char *quoted =
        arena_format(checker->scratch, "\"%s\"", tree_spelling(checker, tree->span));
    check_fail_fixing(checker, tree->span, (Fix){tree->span, quoted}, "%s is written in quotes",
                      what);
}

DataOrigin data_origin(Checker *checker, const Tree *file)
{
    if (file->kind == TOKEN_STRING && !*file->word)
        check_fail(checker, file->span, "this names no file");
    if (file->kind == TOKEN_STRING)
        return (DataOrigin){NO_UNIT, arena_format(checker->arena, "%s", file->word)};
    refuse_bare_word(checker, file, "a file is a unit's number or a path, and a path");
    int32_t index = operand_unit(checker, file);
    const Unit *unit = &checker->draft->units.items[index];
    if (!unit->number)
        check_fail(checker, file->span, "unit 0 is the screen, and cannot be read");
    return (DataOrigin){unit->number, unit->path};
}

ColumnName data_column_name(Checker *checker, const Tree *name)
{
    if (name->kind == TOKEN_STRING)
        return (ColumnName){arena_format(checker->arena, "%s", name->word), 0};
    refuse_bare_word(checker, name, "a column's heading");
    return (ColumnName){
        NULL, (size_t)constant_count(checker, name, 1, MOST_COLUMNS, "a column's number")};
}

static bool is_literal(const Tree *tree)
{
    return tree->kind == TOKEN_STRING || tree->kind == TOKEN_NUMBER;
}

static bool has_heading(const Tree *tree)
{
    return tree &&
           (tree->kind == TOKEN_STRING || has_heading(tree->left) || has_heading(tree->right));
}

/* `3-2` is a difference of columns, but `INDX+1` is one column's number. */
static bool joins_columns(const Tree *tree)
{
    if (tree->kind != TOKEN_MINUS && tree->kind != TOKEN_PLUS)
        return false;
    return tree->left->kind == TOKEN_STRING || tree->right->kind == TOKEN_STRING ||
           (is_literal(tree->left) && is_literal(tree->right)) ||
           (tree->left->kind == TOKEN_OPEN && tree->right->kind == TOKEN_OPEN);
}

DataColumn data_column(Checker *checker, const Tree *column)
{
    bool is_joined = joins_columns(column);
    if (is_joined ? (!is_literal(column->left) && has_heading(column->left)) ||
                        (!is_literal(column->right) && has_heading(column->right))
                  : !is_literal(column) && has_heading(column))
        check_fail(checker, column->span,
                   "a column is a number, a quoted heading, or the difference of two, as in "
                   "\"End\"-\"Start\"; other arithmetic goes outside");
    if (!is_joined && column->kind == TOKEN_MINUS) {
        refuse_bare_word(checker, column->left, "a column's heading");
        check_fail(checker, column->span,
                   "this could be one column or the difference of two; write (a-b) for one, and "
                   "(a)-(b) for a difference");
    }
    DataColumn read = {.name = data_column_name(checker, is_joined ? column->left : column)};
    if (is_joined)
        *(column->kind == TOKEN_MINUS ? &read.less : &read.plus) =
            data_column_name(checker, column->right);
    return read;
}

/* 0 unless it is a whole number from 1. */
static int32_t plain_number(const Checker *checker, const Tree *tree)
{
    const Constant *constant = constant_named(checker, tree);
    const Tree *written = constant ? constant->definition->right : tree;
    double number = constant && constant_is_fixed(constant) ? constant->value
                    : written->kind == TOKEN_NUMBER         ? written->number
                                                            : 0;
    return number >= 1 && number <= MOST_COLUMNS ? (int32_t)number : 0;
}

bool data_origin_is_plain(const Checker *checker, const Tree *file, DataOrigin *origin)
{
    if (file->kind == TOKEN_STRING) {
        *origin = (DataOrigin){NO_UNIT, file->word};
        return true;
    }
    *origin = (DataOrigin){plain_number(checker, file), NULL};
    return origin->unit > 0;
}

static bool name_is_plain(const Checker *checker, const Tree *tree, ColumnName *name)
{
    *name = (ColumnName){tree->kind == TOKEN_STRING ? tree->word : NULL,
                         (size_t)plain_number(checker, tree)};
    return column_is_named(*name);
}

bool data_column_is_plain(const Checker *checker, const Tree *column, DataColumn *plain)
{
    *plain = (DataColumn){0};
    if (!joins_columns(column))
        return name_is_plain(checker, column, &plain->name);
    return name_is_plain(checker, column->left, &plain->name) &&
           name_is_plain(checker, column->right,
                         column->kind == TOKEN_MINUS ? &plain->less : &plain->plus);
}
