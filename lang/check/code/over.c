#include "lang/check/code/over.h"

#include "lang/check/code/build.h"
#include "lang/check/code/conditions.h"
#include "lang/check/code/constants.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/functions.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/limits.h"
#include "lang/model/arithmetic.h"
#include "lang/syntax/grammar.h"

#include <math.h>

typedef enum {
    OVER_SUM,
    OVER_LEAST,
    OVER_GREATEST,
    OVER_LEAST_AT,
    OVER_GREATEST_AT,
    OVER_FIRST
} OverKind;

typedef struct {
    OverKind kind;
    Span span;
    const Tree *counter, *first, *last;
    const Tree *term, *filter; /* FIRST has only the second, and the others may lack it */
} Over;

static bool starts_range(const Tree *argument)
{
    return argument->kind == TOKEN_EQUAL && argument->next && tree_is_word(argument->next, "to");
}

static Over read_over(Checker *checker, const Tree *call, const Builtin *builtin, OverKind kind)
{
    const Tree *start = call->body;
    int32_t count = tree_count(start);
    if (!starts_range(start) || start->left->kind != TOKEN_NAME || count < 4 || count > 5)
        check_fail(
            checker, call->span, "over a range this is written %s(J=1,TO,n,%s", builtin->name,
            kind == OVER_FIRST ? "condition)" : "value), perhaps with a condition after the value");
    if (symbol_is_builtin_value(checker, start->left))
        check_fail(checker, start->left->span,
                   "`%s` is built into the language; count with another name",
                   tree_spelling(checker, start->left->span));
    const Tree *last = start->next->next, *rest = last->next;
    return (Over){kind,
                  call->span,
                  start->left,
                  start->right,
                  last,
                  kind == OVER_FIRST ? NULL : rest,
                  kind == OVER_FIRST ? rest : rest->next};
}

static double value_of_nothing(OverKind kind)
{
    return kind == OVER_LEAST ? INFINITY : kind == OVER_GREATEST ? -INFINITY : 0;
}

static Instruction combination(OverKind kind)
{
    return kind == OVER_SUM ? (Instruction){.op = OP_ADD}
                            : (Instruction){OP_MATH, .d = kind == OVER_LEAST ? MATH_MIN : MATH_MAX};
}

static bool is_search(OverKind kind)
{
    return kind >= OVER_LEAST_AT;
}

/* Where the result must be known before the run, the loop is gone through now. */
static double work_out(Checker *checker, const Over *over, Counter *counter)
{
    double first = constant_value(checker, over->first), last = constant_value(checker, over->last);
    double result = value_of_nothing(over->kind), best = NAN;
    checker->scope.counters = counter;
    for (int32_t passes = 0; (counter->value = first + passes) <= last; passes++) {
        if (++checker->constants->terms > MAX_FIXED_TERMS)
            check_fail_at_limit(checker, over->span, MAX_FIXED_TERMS,
                                "terms in numbers that are needed before the run");
        if (over->filter && !constant_truth(checker, over->filter))
            continue;
        if (over->kind == OVER_FIRST)
            return counter->value;
        double term = constant_value(checker, over->term);
        if (!is_search(over->kind)) {
            result = over->kind == OVER_SUM
                         ? result + term
                         : (over->kind == OVER_LEAST ? fmin : fmax)(result, term);
        } else if (!(over->kind == OVER_LEAST_AT ? best <= term : term <= best)) {
            best = term;
            result = counter->value;
        }
    }
    return result;
}

static void add_choice(Checker *checker, Actions *actions, const Expression *condition,
                       Actions then)
{
    build_action(checker, actions,
                 (Action){ACTION_IF, condition->span, .choice = {condition, then.first, NULL}});
}

/* The best so far starts as NaN, which alone differs from itself. */
static void keep_best(Checker *checker, const Over *over, Actions *before, Actions *pass,
                      Actions take)
{
    Span span = over->span;
    Cell best = emit_cell(checker->emitter, 0), term = emit_cell(checker->emitter, 0);
    const Expression *so_far = build_temporary(checker, span, best),
                     *latest = build_temporary(checker, span, term);
    bool wants_least = over->kind == OVER_LEAST_AT;
    build_set(checker, before, span, best, build_number(checker, span, NAN));
    const Expression *value = check_value(checker, over->term);
    checker->piece->uses |= value->drifts ? USES_CURVE : 0;
    build_set(checker, pass, span, term, value);
    build_set(checker, &take, span, best, latest);
    const Expression *is_better =
        build_comparison(checker, span, OP_JUMP_IF_LESS, wants_least ? latest : so_far,
                         wants_least ? so_far : latest);
    Expression is_first_or_better = {
        EXPRESSION_OR, span,
        .logic = {build_comparison(checker, span, OP_JUMP_IF_UNEQUAL, so_far, so_far), is_better}};
    add_choice(checker, pass, build_expression(checker, is_first_or_better), take);
}

static Actions build_pass(Checker *checker, const Over *over, Actions *before, Cell counter,
                          Cell result)
{
    Span span = over->span;
    Actions pass = {0}, take = {0};
    if (!is_search(over->kind)) {
        const Expression *term = check_value(checker, over->term);
        build_set(checker, &pass, span, result,
                  build_arithmetic(checker, span, combination(over->kind),
                                   build_temporary(checker, span, result), term));
        return pass;
    }
    build_set(checker, &take, span, result, build_temporary(checker, span, counter));
    if (over->kind == OVER_FIRST) {
        build_action(checker, &take, (Action){.kind = ACTION_BREAK, .span = span});
        return take;
    }
    keep_best(checker, over, before, &pass, take);
    return pass;
}

static const Expression *build_loop(Checker *checker, const Over *over, Counter *counter)
{
    Span span = over->span;
    Action loop = {ACTION_FOR, span, .loop.first = check_value(checker, over->first)};
    loop.loop.last = check_value(checker, over->last);
    loop.loop.step = build_number(checker, span, 1);
    loop.loop.counter = counter->cell = emit_cell(checker->emitter, 0);
    checker->scope.counters = counter;
    Cell result = emit_cell(checker->emitter, 0);
    Actions whole = {0}, filtered = {0};
    build_set(checker, &whole, span, result,
              build_number(checker, span, value_of_nothing(over->kind)));
    Actions pass = build_pass(checker, over, &whole, counter->cell, result);
    if (over->filter)
        add_choice(checker, &filtered, check_condition(checker, over->filter), pass);
    loop.loop.body = over->filter ? filtered.first : pass.first;
    build_action(checker, &whole, loop);
    return build_block(checker, span, whole, result);
}

static const Expression *check_over(Checker *checker, const Tree *call, const Builtin *builtin,
                                    OverKind kind)
{
    Over over = read_over(checker, call, builtin, kind);
    Counter *counter = ARENA_NEW(&checker->piece->arena, Counter, 1);
    *counter = (Counter){over.counter->word, NO_CELL, 0, checker->scope.counters};
    const Expression *result =
        checker->scope.fixing.is_on
            ? build_number(checker, call->span, work_out(checker, &over, counter))
            : build_loop(checker, &over, counter);
    checker->scope.counters = counter->outer;
    return result;
}

static const Expression *check_extreme(Checker *checker, const Tree *call, const Builtin *builtin,
                                       OverKind kind)
{
    bool is_over_range = starts_range(call->body) &&
                         (tree_count(call->body) > 3 || !symbol_is_own(checker, call->body->next));
    return is_over_range ? check_over(checker, call, builtin, kind)
                         : function_apply(checker, call, combination(kind));
}

const Expression *over_sum(Checker *checker, const Tree *call, const Builtin *builtin)
{
    return check_over(checker, call, builtin, OVER_SUM);
}

const Expression *over_least(Checker *checker, const Tree *call, const Builtin *builtin)
{
    return check_extreme(checker, call, builtin, OVER_LEAST);
}

const Expression *over_greatest(Checker *checker, const Tree *call, const Builtin *builtin)
{
    return check_extreme(checker, call, builtin, OVER_GREATEST);
}

const Expression *over_least_at(Checker *checker, const Tree *call, const Builtin *builtin)
{
    return check_over(checker, call, builtin, OVER_LEAST_AT);
}

const Expression *over_greatest_at(Checker *checker, const Tree *call, const Builtin *builtin)
{
    return check_over(checker, call, builtin, OVER_GREATEST_AT);
}

const Expression *over_first(Checker *checker, const Tree *call, const Builtin *builtin)
{
    return check_over(checker, call, builtin, OVER_FIRST);
}
