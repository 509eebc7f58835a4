#include "lang/check/network/branches.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/network.h"
#include "lang/check/network/rules.h"
#include "lang/check/network/uses.h" /* the rows' steps */
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <string.h>

enum { DESTINATION = 1 };

static unsigned forbidden_in(const Node *node)
{
    return node->kind == NODE_QUEUE ? USES_CHANCE | USES_MEASURES : 0;
}

Reference branch_destination(Checker *checker, const Node *node, const Tree *tree)
{
    return operand_reference(checker, tree, A_DESTINATION, forbidden_in(node));
}

/* A family's members have as many each, so the first counts for all. */
void branches_count(Checker *checker, const Node *node, Span span, size_t count)
{
    const Family *family =
        node->family == NO_INDEX ? NULL : &checker->draft->families.items[node->family];
    if (family && node != &checker->draft->nodes.items[family->first])
        return;
    checker->network->branch_count += count * (size_t)(family ? family->count : 1);
    if (checker->network->branch_count > 2 * (size_t)MAX_DECLARED)
        check_fail_at_limit(checker, span, 2 * MAX_DECLARED, "branches");
}

static void agree_on_limit(Checker *checker, Node *node, const Tree *type, int32_t limit)
{
    if (node->conditional_limit && node->conditional_limit != limit)
        check_fail_fixing(
            checker, type->span,
            (Fix){type->span, arena_format(checker->scratch, "%d", node->conditional_limit)},
            "the conditional branches of %s must agree, and an earlier one has /%d", node->name,
            node->conditional_limit);
    node->conditional_limit = limit;
}

static void compile_type(Checker *checker, Node *node, Branch *branch, const Tree *type,
                         bool in_transfer)
{
    const char *spelt = type->kind == TOKEN_NUMBER ? tree_spelling(checker, type->span) : NULL;
    if (!spelt) {
        branch->kind =
            (BranchKind)lookup_term(checker, type, TERM_BRANCH_TYPES, "a type of branch");
    } else if (in_transfer && strchr(spelt, '.')) {
        branch->kind = BRANCH_PROBABILISTIC;
        branch->condition = piece_of_expression(checker, type, 0);
    } else if (type->number > 0 && type->number < 1) {
        check_fail_fixing(checker, type->span,
                          (Fix){type->span, arena_format(checker->scratch, "P;%s?", spelt)},
                          "a branch's probability is its field 2, as in *B;N/P;.3?");
    } else {
        branch->kind = BRANCH_CONDITIONAL;
    }
    if (branch->kind == BRANCH_CONDITIONAL)
        agree_on_limit(
            checker, node, type,
            spelt ? constant_count(checker, type, 1, MAX_DECLARED, "a conditional branch's count")
                  : 1);
}

static void compile_heading(Checker *checker, const Site *site, const Tree *tree, bool in_transfer)
{
    bool has_type = tree->kind == TOKEN_SLASH;
    bool is_computed =
        has_type && (tree->left->kind == TOKEN_SLASH ||
                     (tree->right->kind != TOKEN_NAME && tree->right->kind != TOKEN_NUMBER) ||
                     (tree_find_term(tree->right, TERM_BRANCH_TYPES) < 0 &&
                      constant_named(checker, tree->right)));
    if (is_computed)
        check_fail(checker, tree->span,
                   "a computed probability needs a branch of its own, as in *B;N/P;1/3?");
    if (has_type)
        compile_type(checker, site->node, site->branch, tree->right, in_transfer);
    site->branch->destination =
        branch_destination(checker, site->node, has_type ? tree->left : tree);
}

static void compile_transfer(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->branch->span = site->field->span;
    compile_heading(checker, site, site->field, true);
}

static void branch_heading(Checker *checker, const void *subject)
{
    const Site *site = subject;
    if (site->field->body->next)
        check_fail(checker, site->field->body->next->span,
                   "a branch has one destination, and `;` after it: write a *B for each");
    compile_heading(checker, site, site->field->body, false);
}

static void branch_condition(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *first = site->field->body;
    lookup_refuse_field(checker, first);
    if (first->kind == TOKEN_EQUAL && site->field->ends_with_percent)
        check_fail_fixing(
            checker, first->span, insert_before(first->span, ";"),
            "field 2 of a branch is its condition, which ends with `?`; assignments are "
            "field 3");
    if (first->next && tree_is_condition(first))
        check_fail_fixing(checker, first->next->span, insert_before(first->next->span, "AND,"),
                          "conditions are joined by ,AND, or ,OR,");
    const Tree *tree = tree_only_item(checker, site->field);
    if (site->branch->kind == BRANCH_PROBABILISTIC) {
        if (tree_is_condition(tree) && tree->kind != TOKEN_OPEN)
            check_fail(checker, tree->span,
                       "field 2 of a P-branch is its probability; a condition needs another type");
        site->branch->condition = piece_of_expression(checker, tree, 0);
        return;
    }
    /* It may be a probability, if the type was at fault. */
    if (!tree_is_condition(tree) && !site->branch->destination.span.end)
        check_abandon(checker);
    if (tree->kind == TOKEN_NUMBER)
        check_fail(checker, tree->span,
                   "field 2 of this branch is its condition; a probability needs the type /P");
    site->branch->condition =
        (site->node->kind == NODE_QUEUE ? piece_of_awaited_condition : piece_of_condition)(checker,
                                                                                           tree, 0);
}

static void branch_assignments(Checker *checker, const void *subject)
{
    const Site *site = subject;
    checker->scope.is_conditional = site->branch->condition.read_count > 0;
    site->branch->assignments = piece_of_assignments(checker, site->field->body, 0);
}

static void branch_collected(Checker *checker, const void *subject)
{
    const Site *site = subject;
    Branch *branch = site->branch;
    const Tree *names = range_expand(checker, site->field->body, SUFFIX_OF_LIST);
    if (names->kind == TOKEN_EQUAL)
        check_fail(checker, names->span,
                   "field 4 of a branch is the variables to collect; assignments are field 3");
    Reference *collected = ARENA_NEW(checker->arena, Reference, (size_t)tree_count(names));
    for (branch->collected = collected; names; names = names->next) {
        lookup_subject(checker, names, AN_OBSERVED)->is_used = true;
        collected[branch->collected_count++] = operand_reference(checker, names, AN_OBSERVED, 0);
    }
}

typedef struct {
    Site site;
    const Statement *statement;
} BranchWork;

static void compile_branch(Checker *checker, const void *subject)
{
#define X(step, ...) step,
    static const Step STEPS[] = {NULL, BRANCH_FIELD_ROWS(X)};
#undef X
    const Statement *statement = ((const BranchWork *)subject)->statement;
    Site site = ((const BranchWork *)subject)->site;
    Fields fields = fields_sort(checker, statement, site.form);
    site.branch->span = statement->span;
    if (!fields.at[DESTINATION])
        check_fail(checker, statement->span,
                   "this branch has no destination; TERM ends a transaction");
    for (site.number = 1; site.number < (int)COUNT_OF(STEPS); site.number++) {
        site.field = fields.at[site.number];
        if (!field_compile(checker, STEPS[site.number], &site))
            network_written(checker, site.node)->is_faulty = true;
    }
}

static void check_probabilities(Checker *checker, const Node *node)
{
    double total = 0;
    bool may_fall_short = true;
    const Branch *last = NULL;
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++) {
        may_fall_short &= branch->kind != BRANCH_LAST_CHOICE;
        if (branch->kind != BRANCH_PROBABILISTIC)
            continue;
        const Code *chance = &branch->condition;
        if (!code_present(chance) || chance->constant < 0 ||
            chance->constant > 1 + PROBABILITY_TOLERANCE)
            check_fail(checker, code_present(chance) ? chance->span : branch->span,
                       "a P-branch needs a probability from 0 to 1, as in *B;N/P;.3? or *N/.3");
        may_fall_short &= chance->is_constant;
        total += chance->constant;
        last = branch;
    }
    if (last && total > 1 + PROBABILITY_TOLERANCE)
        check_fail(checker, last->span,
                   "the probabilities of %s's branches come to %.9g, more than 1", node->name,
                   total);
    if (last && may_fall_short && total < 1 - PROBABILITY_TOLERANCE)
        check_warn(
            checker, last->span,
            "the probabilities of %s's branches come to only %.9g, so sometimes none is drawn",
            node->name, total);
}

static const Statement *end_of_branches(const Checker *checker, const Statement *statement)
{
    const Statement *end = checker->syntax->statements.items + checker->syntax->statements.count;
    for (statement++; statement < end && tree_has_marker(statement, TOKEN_BRANCH);)
        statement++;
    return statement;
}

void branches_compile(Checker *checker, Node *node, const Tree *transfer, const Site *rule)
{
    Written *written = network_written(checker, node);
    const Statement *own = written->statement, *end = end_of_branches(checker, own);
    const Tree *item =
        transfer ? range_expand(checker, transfer->body->body, SUFFIX_OF_EACH) : NULL;
    node->branch_count = (int32_t)(end - own - 1) + tree_count(item);
    branches_count(checker, node, own->span, (size_t)node->branch_count);
    Site site = {.form = &STATEMENT_FORMS[BRANCH_FORM],
                 .node = node,
                 .branch = ARENA_NEW(checker->arena, Branch, (size_t)node->branch_count)};
    node->branches = site.branch;
    piece_enter_field(checker, node->stream_key, FIRST_BRANCH_STREAM);
    for (site.field = item; site.field; site.field = site.field->next, site.branch++)
        written->is_faulty |= !check_attempt(checker, compile_transfer, &site);
    for (const Statement *statement = own + 1; statement < end; statement++, site.branch++) {
        piece_enter_field(checker, node->stream_key,
                          FIRST_BRANCH_STREAM + (uint64_t)(statement - own));
        site.stream_key = checker->piece->stream_key;
        if (statement->is_faulty ||
            !check_attempt(checker, compile_branch, &(BranchWork){site, statement}))
            written->is_faulty = true;
    }
    if (!rule->field)
        rule_list_selects(checker, node, NULL);
    else if (!field_compile(checker, rule_compile_output, rule))
        written->is_faulty = true;
    if (!written->is_faulty)
        check_probabilities(checker, node);
}
