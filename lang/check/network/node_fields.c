#include "lang/check/network/node_fields.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/rankings.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <math.h>

static Code compile_before_transaction(Checker *checker, const Site *site, unsigned forbidden)
{
    const Tree *tree = tree_only_item(checker, site->field);
    field_warn_of_comparison(checker, site, tree);
    return piece_of_expression(checker, tree, USES_TRANSACTION | forbidden);
}

void node_time(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *time = tree_only_item(checker, site->field);
    if (site->node->kind == NODE_AUXILIARY && tree_is_word(time, "nil"))
        return;
    site->node->time =
        field_length_of_time(checker, site, site->node->kind == NODE_SOURCE ? USES_TRANSACTION : 0);
}

void node_first_creation(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->source.first_creation = compile_before_transaction(checker, site, 0);
}

void node_mark(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *mark = tree_only_item(checker, site->field);
    if (mark->kind == TOKEN_CALL && tree_is_word(mark->left, "a") && mark->body)
        check_fail_fixing(checker, mark->span,
                          (Fix){mark->span, tree_spelling(checker, mark->body->span)},
                          "field 3 of a source is the number of the attribute to mark");
    if (mark->kind != TOKEN_NUMBER || mark->number != 0)
        site->node->source.mark = mark->kind == TOKEN_NEGATE
                                      ? -operand_set_attribute(checker, mark->right)
                                      : operand_set_attribute(checker, mark);
}

void node_mult(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->source.mult = compile_before_transaction(checker, site, 0);
}

void node_limit(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->source.limit = compile_before_transaction(checker, site, USES_SCHEDULES);
    const Tree *limit = site->field->body;
    if (limit->kind == TOKEN_STRING)
        check_fail_fixing(
            checker, limit->span, insert_before(limit->span, "-"),
            "a limit above 0 is a number of creations; to stop at a time, put `-` before it");
}

/* It would pass for a scalar, and `HI(1)` for a scalar with an initial number. */
static void refuse_rule(Checker *checker, const Tree *tree)
{
    const Tree *name = tree_head(tree);
    const Symbol *symbol = symbol_named(checker, name);
    bool is_discipline = tree_find_term(name, TERM_DISCIPLINES) >= 0;
    if ((is_discipline || (name != tree && tree_find_term(name, TERM_SELECTION_RULES) >= 0)) &&
        !(symbol && (symbol->kind != SYMBOL_SCALAR || symbol->is_used)) &&
        !constant_named(checker, name))
        check_fail(checker, tree->span, "this is %s",
                   is_discipline ? "a queue's discipline" : "a rule");
}

static void warn_of_time(Checker *checker, const Site *site, const Code *count)
{
    bool is_random = code_present(count) && checker->piece->uses & USES_CHANCE;
    if (is_random || count->constant != trunc(count->constant))
        check_warn(checker, count->span, "%s, %s: was a time meant?", field_in_words(checker, site),
                   is_random ? "drawn once in a run" : "which drops its fraction");
}

void node_size(Checker *checker, const void *subject)
{
    const Site *site = subject;
    Node *node = site->node;
    const Tree *size = tree_only_item(checker, site->field);
    refuse_rule(checker, size);
    field_warn_of_comparison(checker, site, size);
    const Tree *initial = tree_split_brackets(checker, &size);
    node->size = piece_of_expression(checker, size, USES_TRANSACTION);
    warn_of_time(checker, site, &node->size);
    node->initial =
        piece_of_expression(checker, tree_only_item(checker, initial), USES_TRANSACTION);
}

void node_accumulate(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *count = tree_only_item(checker, site->field);
    refuse_rule(checker, count);
    if (tree_find_term(count, TERM_MERGE_RULES) == MERGE_KEEP && !symbol_is_own(checker, count))
        check_fail(checker, count->span,
                   "KEEP is a rule, and follows the number to accumulate, as in 4(KEEP)");
    const Tree *rule = tree_split_brackets(checker, &count);
    site->node->queue.accumulate =
        piece_of_expression(checker, count, USES_TRANSACTION | USES_SCHEDULES);
    warn_of_time(checker, site, &site->node->queue.accumulate);
    if (rule)
        site->node->queue.merge = ranking_merge(checker, tree_only_item(checker, rule));
}

void node_discipline(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->queue.discipline =
        ranking_discipline(checker, tree_only_item(checker, site->field));
}

void node_renege(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->queue.renege =
        operand_reference(checker, tree_only_item(checker, site->field), A_DESTINATION, 0);
}
