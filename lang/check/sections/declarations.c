#include "lang/check/sections/declarations.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"

enum { NAME = 1, STATE, QUEUES };

const Tree *declaration_name(Checker *checker, const Statement *statement, const Fields *fields)
{
    if (!fields->at[NAME])
        check_fail(checker, statement->span, "this entry has no name");
    const Tree *name = tree_only_item(checker, fields->at[NAME]);
    if (name->kind == TOKEN_EQUAL)
        check_fail_fixing(checker, name->span,
                          (Fix){{name->left->span.end, name->right->span.start}, ";"},
                          "a declaration has `;` after the name, not `=`");
    return name;
}

Family declaration_members(Checker *checker, const Tree *name, size_t first)
{
    return range_members(checker, name->kind == TOKEN_CALL ? tree_only_item(checker, name) : NULL,
                         first);
}

void declaration_add_array(Checker *checker, const Tree *name, Array array, double value)
{
    size_t count = (size_t)array.rows * (size_t)(array.columns ? array.columns : 1);
    if (checker->draft->array_cells + count > MAX_ARRAY_CELLS)
        check_fail_at_limit(checker, name->span, MAX_ARRAY_CELLS, "cells of arrays");
    array.name =
        symbol_declare(checker, name, SYMBOL_ARRAY, (int32_t)checker->draft->arrays.count)->name;
    array.span = name->span;
    array.first = (Cell)checker->emitter->cells.count;
    checker->draft->array_cells += count;
    while (count--)
        emit_cell(checker->emitter, value);
    ARENA_PUSH(checker->arena, &checker->draft->arrays, array);
}

static int32_t size_of_array(Checker *checker, const Tree *size)
{
    return size ? constant_count(checker, size, 1, MAX_ARRAY_CELLS, "an array's size") : 0;
}

static void declare_array(Checker *checker, const void *subject)
{
    const Tree *item = subject;
    if (item->kind != TOKEN_CALL || !item->body || tree_count(item->body) > 2)
        check_fail(
            checker, item->span,
            "an array has one or two sizes, as in X(20) or T(10,2); a scalar needs no declaring");
    if (tree_is_word(item->left, "a")) {
        operand_count_attribute(checker, tree_only_item(checker, item));
    } else if (!tree_is_word(item->left, "entity")) {
        Array array = {.low = 1, .rows = size_of_array(checker, item->body)};
        array.columns = size_of_array(checker, item->body->next);
        declaration_add_array(checker, item, array, 0);
    }
}

void declaration_of_arrays(Checker *checker, const void *statement)
{
    check_declaring_items(checker, statement, declare_array);
}

static void name_attribute(Checker *checker, const void *subject)
{
    const Tree *name = subject;
    int32_t number = checker->model->attribute_count;
    if (name->kind == TOKEN_CALL)
        check_fail(checker, name->span,
                   "an attribute's name has no brackets: its place gives its number");
    checker->draft->attribute_names[number - 1] =
        symbol_declare(checker, name, SYMBOL_ATTRIBUTE, number)->name;
}

void declaration_of_attributes(Checker *checker, const void *subject)
{
    for (const Tree *field = ((const Statement *)subject)->fields; field; field = field->next) {
        operand_count_attribute(
            checker, tree_of_number(checker, field->span, checker->model->attribute_count + 1));
        if (field->body && !check_attempt(checker, name_attribute, field->body))
            doubt_names(checker, field->body);
    }
}

void declaration_of_switch(Checker *checker, const void *statement)
{
    Fields fields = fields_sort(checker, statement, &FORM_OF_SWITCH);
    const Tree *name = declaration_name(checker, statement, &fields),
               *state = tree_only_item(checker, fields.at[STATE]);
    double value = state ? lookup_term(checker, state, TERM_SWITCH_STATES, "a switch's state") : 1;
    if (name->kind == TOKEN_CALL) {
        Family members = declaration_members(checker, name, 0);
        declaration_add_array(checker, name,
                              (Array){.low = members.low, .rows = members.count, .is_switch = true},
                              value);
        return;
    }
    Symbol *symbol =
        symbol_declare(checker, name, SYMBOL_SCALAR, (int32_t)checker->draft->scalars.count);
    Cell cell = emit_cell(checker->emitter, value);
    symbol->is_used = true;
    ARENA_PUSH(checker->arena, &checker->draft->scalars,
               (Scalar){.name = symbol->name, .span = name->span, .cell = cell, .is_switch = true});
}

Symbol *declaration_add_subject(Checker *checker, const Tree *name, size_t first, FamilyKind kind)
{
    Family members = declaration_members(checker, name, first);
    Symbol *symbol = symbol_declare(checker, name, SYMBOL_SUBJECT, members.first);
    if (name->kind == TOKEN_CALL)
        symbol_make_family(checker, symbol, members, kind);
    return symbol;
}

void declaration_check_switch(Checker *checker, const void *statement)
{
    const Tree *field = fields_sort(checker, statement, &FORM_OF_SWITCH).at[QUEUES];
    for (const Tree *name = range_expand(checker, field ? field->body : NULL, SUFFIX_OF_LIST); name;
         name = name->next)
        lookup_subject(checker, name, A_QUEUE);
}
