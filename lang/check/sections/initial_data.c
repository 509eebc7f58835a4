#include "lang/check/sections/initial_data.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/data_functions.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/sections/runs.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/model/arrays.h"
#include "lang/syntax/grammar.h"

enum { NOT_IN_INITIAL_DATA = USES_TRANSACTION | USES_MEASURES | USES_SCHEDULES };

static const Symbol *unless_state(Checker *checker, const Tree *name, const Symbol *symbol)
{
    if (symbol->measured)
        check_fail(checker, name->span,
                   "`%s` is %s, whose initial value is field 2 of its entry in $STATES; that may "
                   "use constants and arrays",
                   symbol->name, lookup_in_words(checker, symbol));
    return symbol;
}

static Datum *enter_datum(Checker *checker, const Statement *statement)
{
    Datum *datum = runs_datum(checker, statement);
    piece_enter_field(checker, SECTIONS[statement->section].stream, datum->stream);
    return datum;
}

void initial_entries(Checker *checker, const void *statement)
{
    Datum *datum = enter_datum(checker, statement);
    const Tree *fields = datum->statement->fields;
    if (!fields->third)
        check_fail(checker, datum->statement->span,
                   "initial entries start with their queue or facility, as in Q/1,5;2,7");
    int32_t node = operand_fixed_member(checker, fields->third, A_HOLDER);
    lookup_subject(checker, fields->third, A_HOLDER)->is_used = true;
    /* A place in an entry is no mention of a number: it may be meant for the attribute of $CLASSES.
     */
    int32_t numbered = checker->usage->highest_numbered;
    datum->entries = ARENA_NEW(checker->arena, InitialEntry, (size_t)tree_count(fields));
    for (const Tree *field = fields; field; field = field->next) {
        Code *codes = ARENA_NEW(checker->arena, Code, (size_t)tree_count(field->body));
        int32_t count = 0;
        for (const Tree *item = field->body; item; item = item->next) {
            operand_set_attribute(checker, tree_of_number(checker, item->span, count + 1));
            codes[count++] = piece_of_expression(checker, item, USES_TRANSACTION);
        }
        datum->entries[datum->count++] = (InitialEntry){node, codes, count, field->span};
    }
    checker->usage->highest_numbered = numbered;
}

/* A name alone in the first field is the array's, unless it is a value for the one before. */
static const Tree *array_name(Checker *checker, const Datum *datum)
{
    const Tree *field = datum->statement->fields, *name = field->body;
    if (!name || name->kind != TOKEN_NAME || name->next)
        return NULL;
    const Symbol *symbol = symbol_named(checker, name);
    bool is_value = datum->array != NO_INDEX && !(field->next && field->next->right) &&
                    (symbol ? symbol->kind != SYMBOL_ARRAY
                            : constant_named(checker, name) || symbol_class(checker, name) ||
                                  symbol_is_builtin_value(checker, name));
    return is_value ? NULL : name;
}

static InitialValue fill_cells(Checker *checker, const Array *array, const Tree *item,
                               size_t *filled)
{
    InitialValue value = {
        .cell = array->first + (Cell)*filled, .value.span = item->span, .count = 1};
    ColumnValues column;
    bool is_column = data_column_values(checker, item, false, &column);
    size_t room = (size_t)array_size(array);
    *filled += is_column ? column.count : 1;
    if (*filled > room && is_column)
        check_fail(checker, item->span,
                   "%s has only %zu cell%s, and this gives %zu values; ROWS(file) can be its size",
                   array->name, room, room == 1 ? "" : "s", column.count);
    if (*filled > room)
        check_fail(checker, item->span, "%s has only %zu cell%s, so there is no room for this",
                   array->name, room, room == 1 ? "" : "s");
    if (is_column) {
        value.constants = column.count ? column.values : ARENA_NEW(checker->arena, double, 0);
        value.count = (int32_t)column.count;
    } else {
        value.value = piece_of_expression(checker, item, NOT_IN_INITIAL_DATA);
    }
    return value;
}

void initial_array(Checker *checker, const void *statement)
{
    Datum *datum = enter_datum(checker, statement);
    bool continues = !datum->statement->opens_section && !datum->statement[-1].is_faulty;
    datum->array = continues ? datum[-1].array : NO_INDEX;
    const Tree *fields = datum->statement->fields, *name = array_name(checker, datum);
    if (name) {
        datum->array = NO_INDEX;
        datum->array = unless_state(checker, name, lookup_array_to_set(checker, name))->index;
        fields = fields->next;
    }
    if (datum->array == NO_INDEX && !datum->statement->opens_section)
        check_abandon(checker);
    if (datum->array == NO_INDEX)
        check_fail(checker, datum->statement->span,
                   "this must start with an array of $DIMENSION, as in T;1-2/1,2,3");
    const Array *array = &checker->draft->arrays.items[datum->array];
    datum->values = ARENA_NEW(checker->scratch, InitialValue, tree_count_values(fields));
    size_t filled = 0;
    for (const Tree *field = fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next, datum->count++)
            datum->values[datum->count] = fill_cells(checker, array, item, &filled);
}

typedef struct {
    Datum *datum;
    const Tree *item;
} ConstantEntry;

static void read_constant(Checker *checker, const void *subject)
{
    Datum *datum = ((const ConstantEntry *)subject)->datum;
    const Tree *item = ((const ConstantEntry *)subject)->item;
    if (item->kind != TOKEN_EQUAL || item->left->kind != TOKEN_NAME)
        check_fail(checker, item->span, "a constant is written NAME=value%s",
                   item->kind == TOKEN_EQUAL && item->left->kind == TOKEN_CALL
                       ? "; an array's values belong in $ARRAYS"
                       : "");
    const Symbol *scalar =
        unless_state(checker, item->left, lookup_scalar_to_set(checker, item->left));
    InitialValue value = {.cell = checker->draft->scalars.items[scalar->index].cell,
                          .value = piece_of_expression(checker, item->right, NOT_IN_INITIAL_DATA),
                          .count = 1};
    datum->values[datum->count++] = value;
}

void initial_constants(Checker *checker, const void *statement)
{
    Datum *datum = enter_datum(checker, statement);
    const Tree *fields = datum->statement->fields;
    datum->values = ARENA_NEW(checker->scratch, InitialValue, tree_count_values(fields));
    for (const Tree *field = fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            check_attempt(checker, read_constant, &(ConstantEntry){datum, item});
}
