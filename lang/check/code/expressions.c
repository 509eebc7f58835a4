#include "lang/check/code/expressions.h"

#include "lang/check/code/build.h"
#include "lang/check/code/calls.h"
#include "lang/check/code/conditions.h"
#include "lang/check/code/constants.h"
#include "lang/check/code/flows.h"
#include "lang/check/code/measure_uses.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/quoted_times.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/model/arithmetic.h"
#include "lang/syntax/grammar.h"

#include <math.h>

/* NULL if it is none. */
static const Expression *known_name(Checker *checker, const Tree *tree)
{
    const Counter *counter = symbol_counter(checker, tree);
    const Symbol *class = symbol_class(checker, tree);
    double number;
    if (counter)
        return counter->cell == NO_CELL ? build_number(checker, tree->span, counter->value)
                                        : build_temporary(checker, tree->span, counter->cell);
    if (class)
        return build_number(checker, tree->span, class->index);
    if (symbol_number(tree, &number))
        return build_number(checker, tree->span, number);
    if (!tree_is_word(tree, "indx"))
        return NULL;
    if (isnan(checker->scope.member))
        check_fail(checker, tree->span,
                   "INDX and empty brackets have a meaning only in a member of a family");
    return build_number(checker, tree->span, checker->scope.member);
}

static const Expression *check_name(Checker *checker, const Tree *tree)
{
    const Expression *known = known_name(checker, tree);
    if (known)
        return known;
    Symbol *symbol = symbol_named(checker, tree);
    const Builtin *builtin = symbol_function(checker, tree);
    bool is_variable = symbol && symbol->subject & A_VARIABLE;
    if (builtin && !builtin->fewest && !(is_variable && builtin_is_reserved(builtin)))
        return call_builtin(checker, tree, builtin);
    Constant *constant = checker->scope.fixing.is_on ? constant_named(checker, tree) : NULL;
    if (constant)
        return build_number(checker, tree->span, constant_fix(checker, tree, constant));
    if (symbol && symbol->kind == SYMBOL_ATTRIBUTE) {
        checker->piece->uses |= USES_ATTRIBUTES;
        return build_operation(
            checker, tree->span,
            (Operation){
                .instruction = {OP_LOAD_ATTRIBUTE, .b = operand_use_attribute(checker, tree)}});
    }
    if (symbol && symbol->kind == SYMBOL_SCHEDULE) {
        checker->piece->uses |= USES_SCHEDULES;
        symbol->is_read = true;
        return build_read(checker, tree->span, checker->draft->schedules.items[symbol->index].cell);
    }
    if (measure_is_named(checker, tree))
        return measure_check(checker, tree);
    symbol = lookup_scalar(checker, tree);
    symbol->is_read = true;
    Cell cell = checker->draft->scalars.items[symbol->index].cell;
    return symbol->measured ? flow_read(checker, symbol, tree->span, cell, &(Operation){0})
                            : build_read(checker, tree->span, cell);
}

static const Expression *check_call(Checker *checker, const Tree *tree)
{
    if (tree->left->kind != TOKEN_NAME)
        check_fail_fixing(checker, tree->span, insert_after(tree->left->span, "*"),
                          "an operator such as `*` is missing before the bracket");
    /* Of the model's own names only an array's can stand before brackets. */
    const Builtin *builtin =
        symbol_is_array(checker, tree->left) ? NULL : symbol_builtin(checker, tree->left);
    if (builtin)
        return call_builtin(checker, tree, builtin);
    const Symbol *symbol = symbol_named(checker, tree->left);
    if (symbol && symbol->family != NO_INDEX)
        lookup_fail_as_number(checker, tree, symbol);
    symbol = lookup_array_to_read(checker, tree->left);
    if (checker->draft->arrays.items[symbol->index].is_schedule)
        checker->piece->uses |= USES_SCHEDULES;
    Operation load = {.instruction.op = OP_LOAD_ELEMENT};
    Cell cell = operand_element(checker, tree, symbol->index, &load);
    if (symbol->measured)
        return flow_read(checker, symbol, tree->span, cell, &load);
    if (cell != NO_CELL)
        return build_read(checker, tree->span, cell);
    piece_note_read(checker, READS_ARRAY, symbol->index);
    return build_operation(checker, tree->span, load);
}

static const Expression *check_operator(Checker *checker, const Tree *tree, Instruction instruction)
{
    const Expression *left =
        tree->left ? check_value(checker, tree->left) : build_number(checker, tree->span, 0);
    return build_arithmetic(checker, tree->span, instruction, left,
                            check_value(checker, tree->right));
}

const Expression *check_value(Checker *checker, const Tree *tree)
{
    switch (tree->kind) {
    case TOKEN_NUMBER:
        return build_number(checker, tree->span, tree->number);
    case TOKEN_NAME:
        return check_name(checker, tree);
    case TOKEN_CALL:
        return check_call(checker, tree);
    case TOKEN_OPEN:
        return check_value(checker, tree_only_item(checker, tree));
    case TOKEN_STRING:
        return build_number(checker, tree->span, quoted_time(checker, tree));
    case TOKEN_MEASURE:
    case TOKEN_AT:
    case TOKEN_OPEN_SQUARE:
        return measure_check(checker, tree);
    case TOKEN_PLUS:
        return check_operator(checker, tree, (Instruction){.op = OP_ADD});
    case TOKEN_NEGATE:
    case TOKEN_MINUS:
        return check_operator(checker, tree, (Instruction){.op = OP_SUBTRACT});
    case TOKEN_STAR:
        return check_operator(checker, tree, (Instruction){.op = OP_MULTIPLY});
    case TOKEN_SLASH:
        return check_operator(checker, tree, (Instruction){.op = OP_DIVIDE});
    case TOKEN_POWER:
        return check_operator(checker, tree, (Instruction){OP_MATH, .d = MATH_POWER});
    default:
        if (tree_is_condition(tree))
            return check_truth(checker, tree);
        check_fail(checker, tree->span, "a number belongs here%s",
                   tree->kind == TOKEN_GAP ? "" : ", not a destination");
    }
}
