/* `CUR.TIME>=threshold`, in a queue's condition. */
#include "lang/check/code/conditions.h"

#include "lang/check/code/build.h"
#include "lang/check/code/expressions.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"

#include <math.h>

static const Expression *check_threshold(Checker *checker, Span span, const Expression *threshold)
{
    Actions actions = {0};
    Cell cell = emit_cell(checker->emitter, 0);
    build_set(checker, &actions, span, cell, threshold);
    build_do(checker, &actions, span, (Operation){.instruction = {OP_AWAIT_CLOCK, .b = cell}});
    return build_comparison(
        checker, span, OP_JUMP_IF_AT_MOST, build_block(checker, span, actions, cell),
        build_operation(checker, span, (Operation){.instruction.op = OP_CLOCK}));
}

static const Expression *check_comparison(Checker *checker, const Tree *tree)
{
    int kind = tree->kind;
    bool is_reversed = kind == TOKEN_GREATER || kind == TOKEN_AT_LEAST;
    Opcode jump = kind == TOKEN_EQUAL                           ? OP_JUMP_IF_EQUAL
                  : kind == TOKEN_UNEQUAL                       ? OP_JUMP_IF_UNEQUAL
                  : kind == TOKEN_GREATER || kind == TOKEN_LESS ? OP_JUMP_IF_LESS
                                                                : OP_JUMP_IF_AT_MOST;
    const Tree *greater = is_reversed ? tree->left : tree->right;
    const Expression *low = check_value(checker, is_reversed ? tree->right : tree->left);
    if (checker->scope.awaits_clock && jump == OP_JUMP_IF_AT_MOST &&
        tree_is_word(greater, "cur.time"))
        return check_threshold(checker, tree->span, low);
    return build_comparison(checker, tree->span, jump, low, check_value(checker, greater));
}

const Expression *check_condition(Checker *checker, const Tree *tree)
{
    int kind = tree->kind;
    if (tree_is_comparison(tree))
        return check_comparison(checker, tree);
    if (kind == TOKEN_OPEN)
        return check_condition(checker, tree_only_item(checker, tree));
    if (!tree_is_condition(tree))
        check_fail(checker, tree->span, "a condition belongs here, such as X>0 or SW=ON");
    Expression logic = {.kind = kind == TOKEN_AND  ? EXPRESSION_AND
                                : kind == TOKEN_OR ? EXPRESSION_OR
                                                   : EXPRESSION_NOT,
                        .span = tree->span};
    logic.logic.left =
        check_condition(checker, kind == TOKEN_CALL ? tree_only_item(checker, tree) : tree->left);
    logic.logic.right = kind == TOKEN_CALL ? NULL : check_condition(checker, tree->right);
    return build_expression(checker, logic);
}

static double known_comparison(const Operation *comparison)
{
    if (!expression_is_number(comparison->b) || !expression_is_number(comparison->c))
        return NAN;
    double left = comparison->b->number, right = comparison->c->number;
    Opcode jump = comparison->instruction.op;
    return jump == OP_JUMP_IF_EQUAL     ? left == right
           : jump == OP_JUMP_IF_UNEQUAL ? left != right
           : jump == OP_JUMP_IF_LESS    ? left < right
                                        : left <= right;
}

double condition_known_truth(const Expression *condition)
{
    if (condition->kind == EXPRESSION_COMPARISON)
        return known_comparison(&condition->operation);
    double left = condition_known_truth(condition->logic.left);
    if (condition->kind == EXPRESSION_NOT)
        return 1 - left;
    bool decides = isnan(left) || (left == 1) == (condition->kind == EXPRESSION_OR);
    return decides ? left : condition_known_truth(condition->logic.right);
}

const Expression *check_truth(Checker *checker, const Tree *tree)
{
    const Expression *condition = check_condition(checker, tree);
    double truth = condition_known_truth(condition);
    return isnan(truth) ? condition : build_number(checker, tree->span, truth);
}
