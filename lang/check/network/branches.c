/* Branches and transfer fields. */
#include "lang/check/compiler.h"

enum { DESTINATION = 1 };

static unsigned forbidden_in(const Node *node)
{
    return node->kind == NODE_QUEUE ? USES_CHANCE : 0;
}

Reference compile_destination(Compiler *compiler, const Node *node, const Tree *tree)
{
    return compile_reference(compiler, tree, A_DESTINATION, forbidden_in(node));
}

/* A family's members have as many each, so the first counts for all. */
void count_branches(Compiler *compiler, const Node *node, Span span, size_t count)
{
    const Family *family =
        node->family == NO_INDEX ? NULL : &compiler->families.items[node->family];
    if (family && node != &compiler->nodes.items[family->first])
        return;
    compiler->branch_count += count * (size_t)(family ? family->count : 1);
    if (compiler->branch_count > 2 * (size_t)MAX_DECLARED)
        fail_at_limit(compiler, span, 2 * MAX_DECLARED, "branches");
}

static void agree_on_limit(Compiler *compiler, Node *node, const Tree *type, int32_t limit)
{
    if (node->conditional_limit && node->conditional_limit != limit)
        fail_fixing(
            compiler, type->span,
            (Fix){type->span, arena_format(compiler->syntax.arena, "%d", node->conditional_limit)},
            "the conditional branches of %s must agree, and an earlier one has /%d", node->name,
            node->conditional_limit);
    node->conditional_limit = limit;
}

static void compile_type(Compiler *compiler, Node *node, Branch *branch, const Tree *type,
                         bool in_transfer)
{
    const char *spelt = type->kind == TOKEN_NUMBER ? spelling(compiler, type->span) : NULL;
    if (!spelt) {
        branch->kind = (BranchKind)choose_term(compiler, type, BRANCH_TYPES, "a type of branch");
    } else if (in_transfer && strchr(spelt, '.')) {
        branch->kind = BRANCH_PROBABILISTIC;
        branch->condition = compile_expression(compiler, type, 0);
    } else if (type->number > 0 && type->number < 1) {
        fail_fixing(compiler, type->span,
                    (Fix){type->span, arena_format(compiler->syntax.arena, "P;%s?", spelt)},
                    "a branch's probability is its field 2, as in *B;N/P;.3?");
    } else {
        branch->kind = BRANCH_CONDITIONAL;
    }
    if (branch->kind == BRANCH_CONDITIONAL)
        agree_on_limit(
            compiler, node, type,
            spelt ? constant_count(compiler, type, 1, MAX_DECLARED, "a conditional branch's count")
                  : 1);
}

static void compile_heading(Compiler *compiler, const Site *site, const Tree *tree,
                            bool in_transfer)
{
    bool has_type = tree->kind == TOKEN_SLASH;
    bool is_computed =
        has_type &&
        (tree->left->kind == TOKEN_SLASH ||
         (tree->right->kind != TOKEN_NAME && tree->right->kind != TOKEN_NUMBER) ||
         (find_term(tree->right, BRANCH_TYPES) < 0 && constant_named(compiler, tree->right)));
    if (is_computed)
        fail(compiler, tree->span,
             "a computed probability needs a branch of its own, as in *B;N/P;1/3?");
    if (has_type)
        compile_type(compiler, site->node, site->branch, tree->right, in_transfer);
    site->branch->destination =
        compile_destination(compiler, site->node, has_type ? tree->left : tree);
}

static void compile_transfer(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    site->branch->span = site->field->span;
    compile_heading(compiler, site, site->field, true);
}

static void compile_branch_heading(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    if (site->field->body->next)
        fail(compiler, site->field->body->next->span,
             "a branch has one destination, and `;` after it: write a *B for each");
    compile_heading(compiler, site, site->field->body, false);
}

static void compile_guard(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    const Tree *first = site->field->body;
    if (first->kind == TOKEN_EQUAL && site->field->ends_with_percent)
        fail_fixing(compiler, first->span, insert_before(first->span, ";"),
                    "field 2 of a branch is its condition, which ends with `?`; assignments are "
                    "field 3");
    if (first->next && is_condition(first))
        fail_fixing(compiler, first->next->span, insert_before(first->next->span, "AND,"),
                    "conditions are joined by ,AND, or ,OR,");
    const Tree *tree = only_item(compiler, site->field);
    if (site->branch->kind == BRANCH_PROBABILISTIC) {
        if (is_condition(tree))
            fail(compiler, tree->span,
                 "field 2 of a P-branch is its probability; a condition needs another type");
        site->branch->condition = compile_expression(compiler, tree, 0);
        return;
    }
    /* It may be a probability, if the type was at fault. */
    if (!is_condition(tree) && !site->branch->destination.span.end)
        abandon(compiler);
    if (tree->kind == TOKEN_NUMBER)
        fail(compiler, tree->span,
             "field 2 of this branch is its condition; a probability needs the type /P");
    compiler->awaits_clock = site->node->kind == NODE_QUEUE;
    site->branch->condition = compile_condition(compiler, tree, forbidden_in(site->node));
    if (site->node->kind == NODE_QUEUE && compiler->uses & USES_CLOCK)
        warn(compiler, tree->span,
             "this use of the clock is tested only after events; only CUR.TIME>=time is met at the "
             "exact time");
}

static void compile_actions(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    site->branch->assignments = compile_assignments(compiler, site->field->body);
}

static void compile_collected(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    Branch *branch = site->branch;
    const Tree *names = expand_ranges(compiler, site->field->body, SUFFIX_OF_LIST);
    if (names->kind == TOKEN_EQUAL)
        fail(compiler, names->span,
             "field 4 of a branch is the variables to collect; assignments are field 3");
    Reference *collected = ARENA_NEW(compiler->arena, Reference, (size_t)count_items(names));
    for (branch->collected = collected; names; names = names->next) {
        subject_named(compiler, names, AN_OBSERVED)->is_used = true;
        collected[branch->collected_count++] = compile_reference(compiler, names, AN_OBSERVED, 0);
    }
}

typedef struct {
    Site site;
    const Statement *statement;
} BranchWork;

static void compile_branch(Compiler *compiler, const void *subject)
{
    static const Step STEPS[] = {NULL,
                                 compile_branch_heading,
                                 compile_guard,
                                 compile_actions,
                                 compile_collected,
                                 compile_resource_uses};
    const Statement *statement = ((const BranchWork *)subject)->statement;
    Site site = ((const BranchWork *)subject)->site;
    Fields fields = sort_fields(compiler, statement, site.form);
    site.branch->span = statement->span;
    if (!fields.at[DESTINATION])
        fail(compiler, statement->span, "this branch has no destination; TERM ends a transaction");
    for (site.number = 1; site.number < (int)COUNT_OF(STEPS); site.number++) {
        site.field = fields.at[site.number];
        if (!compile_field(compiler, STEPS[site.number], &site))
            written_for(compiler, site.node)->is_faulty = true;
    }
}

static void check_probabilities(Compiler *compiler, const Node *node)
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
            fail(compiler, code_present(chance) ? chance->span : branch->span,
                 "a P-branch needs a probability from 0 to 1, as in *B;N/P;.3? or *N/.3");
        may_fall_short &= chance->is_constant;
        total += chance->constant;
        last = branch;
    }
    if (last && total > 1 + PROBABILITY_TOLERANCE)
        fail(compiler, last->span, "the probabilities of %s's branches come to %.9g, more than 1",
             node->name, total);
    if (last && may_fall_short && total < 1 - PROBABILITY_TOLERANCE)
        warn(compiler, last->span,
             "the probabilities of %s's branches come to only %.9g, so sometimes none is drawn",
             node->name, total);
}

static const Statement *end_of_branches(const Compiler *compiler, const Statement *statement)
{
    const Statement *end = compiler->syntax.statements.items + compiler->syntax.statements.count;
    for (statement++; statement < end && has_marker(statement, TOKEN_BRANCH);)
        statement++;
    return statement;
}

void compile_branches(Compiler *compiler, Node *node, const Tree *transfer, const Site *rule)
{
    Written *written = written_for(compiler, node);
    const Statement *own = written->statement, *end = end_of_branches(compiler, own);
    const Tree *item =
        transfer ? expand_ranges(compiler, transfer->body->body, SUFFIX_OF_EACH) : NULL;
    node->branch_count = (int32_t)(end - own - 1) + count_items(item);
    count_branches(compiler, node, own->span, (size_t)node->branch_count);
    Site site = {.form = &STATEMENT_FORMS[BRANCH_FORM],
                 .node = node,
                 .branch = ARENA_NEW(compiler->arena, Branch, (size_t)node->branch_count)};
    node->branches = site.branch;
    enter_field(compiler, node->stream_key, MOST_FIELDS);
    for (site.field = item; site.field; site.field = site.field->next, site.branch++)
        written->is_faulty |= !attempt(compiler, compile_transfer, &site);
    for (const Statement *statement = own + 1; statement < end; statement++, site.branch++) {
        enter_field(compiler, node->stream_key, MOST_FIELDS + (uint64_t)(statement - own));
        site.stream_key = compiler->stream_key;
        if (statement->is_faulty ||
            !attempt(compiler, compile_branch, &(BranchWork){site, statement}))
            written->is_faulty = true;
    }
    if (!rule->field)
        list_selects(compiler, node, NULL);
    else if (!compile_field(compiler, compile_output_rule, rule))
        written->is_faulty = true;
    if (!written->is_faulty)
        check_probabilities(compiler, node);
}
