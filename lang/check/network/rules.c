#include "lang/check/network/rules.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/ranges.h"
#include "lang/check/code/rankings.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/branches.h"
#include "lang/check/network/fields.h"
#include "lang/check/network/network.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

static void compile_companions(Checker *checker, Candidate *candidate, const Tree **tree)
{
    for (const Tree *sum = *tree; sum->kind == TOKEN_PLUS; sum = sum->left)
        candidate->companion_count++;
    Reference *companion = ARENA_NEW(checker->arena, Reference, (size_t)candidate->companion_count);
    candidate->companions = companion;
    for (; (*tree)->kind == TOKEN_PLUS; *tree = (*tree)->left)
        *companion++ = operand_reference(checker, (*tree)->right, A_DESTINATION, USES_CHANCE);
}

int32_t rule_list_once(Checker *checker, const Tree *name, unsigned subjects, int32_t lister)
{
    int32_t node = operand_fixed_member(checker, name, subjects);
    Written *written = &checker->network->written[node];
    if (written->last_lister == lister + 1)
        check_fail(checker, name->span, "%s is listed twice",
                   checker->draft->nodes.items[node].name);
    written->last_lister = lister + 1;
    return node;
}

static bool looks_like_time(const Checker *checker, const Tree *tree)
{
    const Tree *head = tree_head(tree);
    const Symbol *symbol = symbol_named(checker, head);
    return head->kind != TOKEN_NAME || symbol_function(checker, head) ||
           constant_named(checker, head) || (symbol && symbol->kind != SYMBOL_SUBJECT);
}

static RuleKind choose_input_rule(Checker *checker, const Tree *tree)
{
    if (tree_find_term(tree_head(tree), TERM_SELECTION_RULES) < 0 && looks_like_time(checker, tree))
        check_fail_fixing(checker, tree->span, insert_before(tree->span, ";"),
                          "field 1 of a facility is its input rule; its service time is field 2");
    return (RuleKind)(RULE_POR +
                      lookup_term(checker, tree_head(tree), TERM_SELECTION_RULES, "an input rule"));
}

void rule_compile_input(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *tree = tree_only_item(checker, site->field);
    Rule rule = {.kind = choose_input_rule(checker, tree), .merge.kind = MERGE_FIRST};
    const Tree *items = range_expand(checker, tree->body, SUFFIX_OF_LIST);
    Candidate *candidates = ARENA_NEW(checker->arena, Candidate, (size_t)tree_count(items));
    rule.candidates = candidates;
    for (const Tree *item = items; item; item = item->next) {
        const Tree *name = item;
        if (!item->next && item->kind == TOKEN_SLASH && rule.kind >= RULE_ASM) {
            name = item->left;
            if (rule.kind == RULE_ASM)
                rule.merge = ranking_merge(checker, item->right);
            else
                rule.match_attribute = operand_use_attribute(checker, item->right);
        }
        compile_companions(checker, &candidates[rule.count], &name);
        candidates[rule.count++].index = rule_list_once(
            checker, name, A_QUEUE, (int32_t)(site->node - checker->draft->nodes.items));
    }
    if (!rule.count || (rule.kind == RULE_MAT && !rule.match_attribute))
        check_fail(checker, tree->span, "this input rule is written %s",
                   rule.kind >= RULE_HFW
                       ? TERM_SELECTION_RULES[rule.kind - RULE_POR].usage
                       : arena_format(checker->scratch, "%s(Q1,Q2)",
                                      TERM_SELECTION_RULES[rule.kind - RULE_POR].word));
    site->node->facility.input = rule;
}

/* The S-branches that are written and not yet listed, by destination. */
typedef struct {
    Symbols firsts;
    int32_t *next; /* the following one with the same destination, or NO_INDEX */
} Unlisted;

static const char *destination_key(Checker *checker, const Reference *destination)
{
    if (destination->index != NO_INDEX)
        return arena_format(checker->scratch, "%d", destination->index);
    Span span = destination->span;
    char *folded = name_fold(checker->syntax->listing->text + span.start, span.end - span.start);
    const char *key = arena_format(checker->scratch, "%s", folded);
    free(folded);
    return key;
}

static Unlisted index_selects(Checker *checker, const Node *node)
{
    Arena *arena = checker->scratch;
    Unlisted unlisted = {.next = ARENA_NEW(arena, int32_t, (size_t)node->branch_count)};
    for (int32_t i = node->branch_count; i--;) {
        if (node->branches[i].kind != BRANCH_SELECT)
            continue;
        const char *key = destination_key(checker, &node->branches[i].destination);
        Symbol *first = table_find(&unlisted.firsts, key);
        unlisted.next[i] = first ? first->index : NO_INDEX;
        (first ? first : table_add(&unlisted.firsts, arena, (Symbol){.word = key}))->index = i;
    }
    return unlisted;
}

static int32_t take_select(Checker *checker, const Unlisted *unlisted, const Reference *destination)
{
    Symbol *first = unlisted->firsts.count
                        ? table_find(&unlisted->firsts, destination_key(checker, destination))
                        : NULL;
    int32_t found = first ? first->index : NO_INDEX;
    if (found != NO_INDEX)
        first->index = unlisted->next[found];
    return found;
}

/* Listed nodes that have no S-branch get one, ahead of the branches that are written. */
void rule_list_selects(Checker *checker, Node *node, const Tree *items)
{
    int32_t written = node->branch_count, listed = tree_count(items), count = 0, implied = 0;
    Candidate *candidates = ARENA_NEW(checker->arena, Candidate, (size_t)(written + listed));
    Branch *branches = ARENA_NEW(checker->arena, Branch, (size_t)(listed ? written + listed : 0));
    bool *is_listed = ARENA_NEW(checker->scratch, bool, (size_t)written);
    Unlisted unlisted = listed ? index_selects(checker, node) : (Unlisted){0};
    for (const Tree *item = items; item; item = item->next) {
        const Tree *name = item;
        compile_companions(checker, &candidates[count], &name);
        Reference destination = branch_destination(checker, node, name);
        int32_t found = take_select(checker, &unlisted, &destination);
        if (found != NO_INDEX)
            is_listed[found] = true;
        else
            branches[implied] =
                (Branch){.kind = BRANCH_SELECT, .destination = destination, .span = name->span};
        candidates[count++].index = found != NO_INDEX ? found : written + implied++;
    }
    for (int32_t i = 0; i < written; i++)
        if (node->branches[i].kind == BRANCH_SELECT && !is_listed[i])
            candidates[count++].index = i;
    for (int32_t i = 0; i < count; i++)
        candidates[i].index += candidates[i].index < written ? implied : -written;
    for (int32_t i = 0; implied && i < written; i++)
        branches[implied + i] = node->branches[i];
    node->branches = implied ? branches : node->branches;
    node->branch_count += implied;
    node->output = (Rule){count ? RULE_POR : RULE_NONE, candidates, count, {0}, 0};
}

void rule_compile_output(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *rule = tree_only_item(checker, site->field);
    int kind = RULE_POR + lookup_among(checker, tree_head(rule), TERM_SELECTION_RULES,
                                       RULE_LIC - RULE_POR + 1, "an output rule");
    const Tree *items = range_expand(checker, rule->body, SUFFIX_OF_LIST);
    branches_count(checker, site->node, rule->span, (size_t)tree_count(items));
    piece_enter_field(checker, site->stream_key, 0);
    rule_list_selects(checker, site->node, items);
    if (!site->node->output.count && !network_written(checker, site->node)->is_faulty)
        check_fail(checker, rule->span,
                   "an output rule needs a list of nodes, as in %s, or S-branches to choose among",
                   TERM_SELECTION_RULES[kind - RULE_POR].usage);
    site->node->output.kind = (RuleKind)kind;
}
