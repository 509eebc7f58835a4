/* `CUR.TIME>=threshold`, in a queue's condition. */
#include "lang/check/code/conditions.h"

#include "lang/check/code/build.h"
#include "lang/check/code/calls.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/functions.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/quoted_times.h"
#include "lang/check/names/classes.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

#include <math.h>

/* Whether it is CUR.TIME, AGE or WAITED, and which. */
static bool is_elapsed(const Checker *checker, const Tree *tree, Elapsed *elapsed)
{
    while (tree->kind == TOKEN_OPEN && tree->body && !tree->body->next)
        tree = tree->body;
    const Builtin *builtin = symbol_counter(checker, tree) ? NULL : symbol_function(checker, tree);
    CallHandler *handler = builtin ? call_handler(builtin) : NULL;
    *elapsed = handler == function_age      ? SINCE_CREATION
               : handler == function_waited ? SINCE_ENTRY
                                            : SINCE_START;
    return *elapsed != SINCE_START || handler == function_clock;
}

static const Expression *reach(Checker *checker, Span span, Elapsed elapsed,
                               const Expression *threshold)
{
    checker->piece->uses |= elapsed == SINCE_START   ? 0U
                            : elapsed == SINCE_ENTRY ? USES_HISTORY | USES_WAITED
                                                     : USES_HISTORY;
    checker->usage->compares_times = true;
    return build_comparison(
        checker, span, OP_JUMP_IF_UNEQUAL,
        build_operation(checker, span,
                        (Operation){{OP_REACHED, .d = (int32_t)elapsed}, .b = threshold}),
        build_number(checker, span, 0));
}

/* The clock is exact, so what it is compared with must be too: .1+.2 is not .3. */
static const Expression *as_decimal(Checker *checker, const Tree *tree, const Expression *value)
{
    Opcode op = value->kind == EXPRESSION_OPERATION ? value->operation.instruction.op : OP_END;
    bool is_exact = op == OP_CLOCK || op == OP_TRANSIT || op == OP_ELAPSED ||
                    tree->kind == TOKEN_NUMBER ||
                    (expression_is_number(value) && value->number == trunc(value->number));
    return is_exact
               ? value
               : build_operation(checker, tree->span, (Operation){{.op = OP_DECIMAL}, .b = value});
}

/* A comparison with its lesser side first, and what the two sides use. */
typedef struct {
    Opcode jump;
    const Tree *lesser, *greater;
    const Expression *low, *high; /* `high` is NULL for a threshold */
    Elapsed elapsed;
    unsigned uses;
    size_t first_read;
} Sides;

static Sides check_sides(Checker *checker, const Tree *tree)
{
    int kind = tree->kind;
    bool is_reversed = kind == TOKEN_GREATER || kind == TOKEN_AT_LEAST;
    Piece *piece = checker->piece;
    Sides sides = {.jump = kind == TOKEN_EQUAL                           ? OP_JUMP_IF_EQUAL
                           : kind == TOKEN_UNEQUAL                       ? OP_JUMP_IF_UNEQUAL
                           : kind == TOKEN_GREATER || kind == TOKEN_LESS ? OP_JUMP_IF_LESS
                                                                         : OP_JUMP_IF_AT_MOST,
                   .lesser = is_reversed ? tree->right : tree->left,
                   .greater = is_reversed ? tree->left : tree->right,
                   .first_read = piece->reads.count};
    unsigned outer = piece->uses;
    piece->uses = 0;
    sides.low = check_value(checker, sides.lesser);
    bool is_threshold = checker->scope.awaits_clock && sides.jump == OP_JUMP_IF_AT_MOST &&
                        !(piece->uses & USES_FLOW) &&
                        is_elapsed(checker, sides.greater, &sides.elapsed);
    sides.high = is_threshold ? NULL : check_value(checker, sides.greater);
    sides.uses = piece->uses;
    piece->uses = outer;
    return sides;
}

/* Its truth is constant from one crossing to the next, however its sides drift. */
static const Expression *cross(Checker *checker, Span span, const Sides *sides)
{
    Piece *piece = checker->piece;
    size_t kept = sides->first_read;
    for (size_t i = kept; i < piece->reads.count; i++)
        if (piece->reads.items[i].kind != READS_CLOCK)
            piece->reads.items[kept++] = piece->reads.items[i];
    piece->reads.count = kept;
    piece->uses |= (sides->uses & ~(unsigned)(USES_FLOW | USES_CLOCK | USES_NOW)) | USES_CROSSINGS;
    Operation crossing = {{.op = OP_CROSSING, .mode = sides->jump == OP_JUMP_IF_AT_MOST},
                          .b = sides->low,
                          .c = sides->high};
    return build_comparison(checker, span, OP_JUMP_IF_UNEQUAL,
                            build_operation(checker, span, crossing),
                            build_number(checker, span, 0));
}

static const Expression *check_comparison(Checker *checker, const Tree *tree)
{
    Sides sides = check_sides(checker, tree);
    bool flows = sides.uses & USES_FLOW || (checker->scope.is_rate && sides.uses & USES_NOW);
    if (flows && (sides.jump == OP_JUMP_IF_LESS || sides.jump == OP_JUMP_IF_AT_MOST))
        return cross(checker, tree->span, &sides);
    checker->piece->uses |= sides.uses | (flows ? USES_FLOW_EQUALITY : 0);
    if (flows)
        checker->piece->equality = tree->span;
    /* A queue that waits for the first opening may well mean just that. */
    if (sides.high || checker->scope.node->kind == NODE_SOURCE)
        quoted_note_comparison(checker, tree);
    if (!sides.high)
        return reach(checker, tree->span, sides.elapsed, sides.low);
    classes_check_pair(checker, tree->left, tree->right);
    if (!(sides.uses & USES_NOW))
        return build_comparison(checker, tree->span, sides.jump, sides.low, sides.high);
    checker->usage->compares_times |= tree_mentions(tree, "cur.time");
    return build_comparison(checker, tree->span, sides.jump,
                            as_decimal(checker, sides.lesser, sides.low),
                            as_decimal(checker, sides.greater, sides.high));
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
    if (kind == TOKEN_AND)
        quoted_check_window(checker, tree);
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
