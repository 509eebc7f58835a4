#include "lang/check/code/calls.h"

#include "lang/check/code/data_functions.h" /* the rows' handlers */
#include "lang/check/code/functions.h"
#include "lang/check/code/over.h" /* the rows' handlers */
#include "lang/check/state/faults.h"

CallHandler *call_handler(const Builtin *builtin)
{
    static CallHandler *const OWN[] = {
#define X(handler, ...) handler,
        BUILTIN_ROWS(X)
#undef X
    };
    static CallHandler *const SHARED[] = {[BUILTIN_MATH] = function_math,
                                          [BUILTIN_DRAW] = function_draw,
                                          [BUILTIN_QUERY] = function_query};
    return builtin->code == HAS_OWN_HANDLER ? OWN[builtin - BUILTINS] : SHARED[builtin->kind];
}

static _Noreturn void fail_arguments(Checker *checker, const Tree *tree, const Builtin *builtin,
                                     int32_t count)
{
    if (count == 1 && tree_is_word(tree->left, "ln"))
        check_fail_fixing(
            checker, tree->span, (Fix){tree->left->span, "LOG"},
            "LN(mean,sd) is the lognormal distribution; the natural logarithm is LOG");
    if (call_handler(builtin) == function_if && count > 3 && tree_is_condition(tree->body->next))
        check_fail_fixing(checker, tree->body->next->span,
                          insert_before(tree->body->next->span, "AND,"),
                          "conditions are joined by ,AND, or ,OR,");
    if (!builtin->fewest)
        check_fail(checker, tree->span, "%s is written with no brackets", builtin->name);
    check_fail(checker, tree->span, "%s is written %s(%s), and this has %d argument%s",
               builtin->name, builtin->name, builtin->arguments, count, count == 1 ? "" : "s");
}

const Expression *call_builtin(Checker *checker, const Tree *call, const Builtin *builtin)
{
    int32_t count = tree_count(call->body);
    if (count < builtin->fewest || count > builtin->most)
        fail_arguments(checker, call, builtin, count);
    return call_handler(builtin)(checker, call, builtin);
}
