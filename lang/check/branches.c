/* Branches, and output and input rules. */
#include "lang/check/compiler.h"

static const unsigned A_DESTINATION = A_NODE & ~A_SOURCE;

static void compile_companions(Compiler *compiler, Candidate *candidate, const Tree **tree)
{
    for (const Tree *sum = *tree; sum->kind == TOKEN_PLUS; sum = sum->left)
        candidate->companion_count++;
    Reference *companion =
        ARENA_NEW(compiler->arena, Reference, (size_t)candidate->companion_count);
    candidate->companions = companion;
    for (; (*tree)->kind == TOKEN_PLUS; *tree = (*tree)->left)
        *companion++ = compile_reference(compiler, (*tree)->right, A_DESTINATION, USES_CHANCE);
}

void compile_input_rule(Compiler *compiler, Node *node, const Tree *tree)
{
    Rule *rule = &node->facility.input;
    rule->kind = (RuleKind)(RULE_POR + choose_term(compiler, head_of(tree), SELECTION_RULES,
                                                   "an input rule, which is a facility's field 1; "
                                                   "its service time is field 2"));
    const Tree *items = expand_ranges(compiler, tree->body);
    Candidate *candidates = ARENA_NEW(compiler->arena, Candidate, (size_t)count_items(items));
    rule->candidates = candidates;
    rule->merge.kind = MERGE_FIRST;
    for (const Tree *item = items; item; item = item->next) {
        const Tree *name = item;
        if (!item->next && item->kind == TOKEN_SLASH && rule->kind >= RULE_ASM) {
            name = item->left;
            if (rule->kind == RULE_ASM)
                rule->merge = compile_merge(compiler, item->right);
            else
                rule->match_attribute = use_attribute(compiler, item->right);
        }
        compile_companions(compiler, &candidates[rule->count], &name);
        int32_t queue = compile_reference(compiler, name, A_QUEUE, 0).index;
        for (int32_t i = 0; i < rule->count; i++)
            queue = candidates[i].index == queue ? NO_INDEX : queue;
        if (queue == NO_INDEX)
            fail(compiler, name->span,
                 "each queue is listed once, with a constant subscript that its family has");
        candidates[rule->count++].index = queue;
    }
    if (!rule->count || (rule->kind == RULE_MAT && !rule->match_attribute))
        fail(
            compiler, tree->span,
            "an input rule lists its queues, and MAT an attribute too: POR(Q1,Q2) or MAT(Q1,Q2/1)");
}

static unsigned forbidden_in(const Node *node)
{
    return node->kind == NODE_QUEUE ? USES_CHANCE : 0;
}

static Branch compile_heading(Compiler *compiler, Node *node, const Tree *tree, bool in_transfer)
{
    const Tree *type = tree->kind == TOKEN_SLASH ? tree->right : NULL;
    Branch branch = {.span = tree->span,
                     .destination = compile_reference(compiler, type ? tree->left : tree,
                                                      A_DESTINATION, forbidden_in(node))};
    int32_t limit = 1;
    if (type && type->kind != TOKEN_NUMBER) {
        branch.kind = (BranchKind)choose_term(compiler, type, BRANCH_TYPES, "a type of branch");
    } else if (type && in_transfer && strchr(spelling(compiler, type->span), '.')) {
        branch.kind = BRANCH_PROBABILISTIC;
        branch.condition = compile_expression(compiler, type, 0);
    } else if (type) {
        branch.kind = BRANCH_CONDITIONAL;
        limit = constant_count(compiler, type, 1, MAX_DECLARED,
                               "a conditional branch's count (a probability is written N/P;p?)");
    }
    if (branch.kind == BRANCH_CONDITIONAL) {
        if (node->conditional_limit && node->conditional_limit != limit)
            fail(compiler, tree->span,
                 "the conditional branches of %s must agree, and an earlier one has /%d",
                 node->name, node->conditional_limit);
        node->conditional_limit = limit;
    }
    return branch;
}

static Branch compile_branch(Compiler *compiler, Node *node, const Statement *statement)
{
    Fields fields = sort_fields(compiler, statement, BRANCH_FORM);
    if (!fields.at[1])
        fail(compiler, statement->span, "this branch has no destination");
    uint64_t key = compiler->stream_key;
    Branch branch = compile_heading(compiler, node, only_item(compiler, fields.at[1]), false);
    branch.span = statement->span;
    enter_field(compiler, key, 2);
    const Tree *condition = only_item(compiler, fields.at[2]);
    compiler->awaits_clock = node->kind == NODE_QUEUE;
    branch.condition = branch.kind == BRANCH_PROBABILISTIC
                           ? compile_expression(compiler, condition, 0)
                           : compile_condition(compiler, condition, forbidden_in(node));
    compiler->awaits_clock = false;
    if (condition && node->kind == NODE_QUEUE && compiler->uses & USES_CLOCK &&
        branch.kind != BRANCH_PROBABILISTIC)
        warn(compiler, condition->span,
             "this use of the clock is tested only after events; only CUR.TIME>=time is met at the "
             "exact time");
    enter_field(compiler, key, 3);
    if (fields.at[3])
        branch.assignments = compile_assignments(compiler, fields.at[3]->body);
    enter_field(compiler, key, 4);
    const Tree *names = fields.at[4] ? expand_ranges(compiler, fields.at[4]->body) : NULL;
    Reference *collected = ARENA_NEW(compiler->arena, Reference, (size_t)count_items(names));
    for (branch.collected = collected; names; names = names->next) {
        subject_named(compiler, names, AN_OBSERVED)->is_used = true;
        collected[branch.collected_count++] = compile_reference(compiler, names, AN_OBSERVED, 0);
    }
    branch.returns = compile_resource_uses(compiler, fields.at[5], false);
    return branch;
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
        if (!code_present(&branch->condition) || branch->condition.constant < 0)
            fail(compiler, branch->span,
                 "a P-branch needs a probability from 0 to 1, as in N/P;.3?");
        may_fall_short &= branch->condition.is_constant;
        total += branch->condition.constant;
        last = branch;
    }
    if (last && total > 1 + 1e-6)
        fail(compiler, last->span, "the probabilities of %s's branches come to %g, more than 1",
             node->name, total);
    if (last && may_fall_short && total < 1 - 1e-6)
        warn(compiler, last->span,
             "the probabilities of %s's branches come to only %g, so sometimes none is drawn",
             node->name, total);
}

static bool same_destination(Compiler *compiler, const Reference *one, const Reference *other)
{
    return one->index == other->index &&
           (one->index != NO_INDEX ||
            !strcmp(spelling(compiler, one->span), spelling(compiler, other->span)));
}

/* `branches` has room for one more for each of `items`, which go ahead of those written. */
static void compile_output_rule(Compiler *compiler, Node *node, Branch *branches, const Tree *items)
{
    int32_t written = node->branch_count, count = 0, implied = 0;
    Candidate *candidates =
        ARENA_NEW(compiler->arena, Candidate, (size_t)(written + count_items(items)));
    bool *is_listed = ARENA_NEW(compiler->syntax.arena, bool, (size_t)written);
    for (const Tree *item = items; item; item = item->next) {
        const Tree *name = item;
        compile_companions(compiler, &candidates[count], &name);
        Reference destination =
            compile_reference(compiler, name, A_DESTINATION, forbidden_in(node));
        int32_t found = 0;
        while (found < written &&
               (is_listed[found] || branches[found].kind != BRANCH_SELECT ||
                !same_destination(compiler, &branches[found].destination, &destination)))
            found++;
        if (found < written)
            is_listed[found] = true;
        else
            branches[found = written + implied++] =
                (Branch){.kind = BRANCH_SELECT, .destination = destination, .span = name->span};
        candidates[count++].index = found;
    }
    for (int32_t i = 0; i < written; i++)
        if (branches[i].kind == BRANCH_SELECT && !is_listed[i])
            candidates[count++].index = i;
    int32_t total = node->branch_count = written + implied;
    Branch *ordered = ARENA_NEW(compiler->arena, Branch, (size_t)total);
    for (int32_t i = 0; i < total; i++)
        ordered[(i + implied) % total] = branches[i];
    for (int32_t i = 0; i < count && total; i++)
        candidates[i].index = (candidates[i].index + implied) % total;
    node->branches = ordered;
    node->output.candidates = candidates;
    node->output.count = count;
}

void compile_branches(Compiler *compiler, Node *node, const Statement *statement, const Tree *rule,
                      const Tree *transfer)
{
    const Statement *end = statement + 1,
                    *last = compiler->syntax.statements.items + compiler->syntax.statements.count;
    while (end < last && end->marker && end->marker->kind == TOKEN_BRANCH)
        end++;
    node->output.kind = (RuleKind)(RULE_POR + (rule ? choose_term(compiler, head_of(rule),
                                                                  SELECTION_RULES, "an output rule")
                                                    : 0));
    const Tree *listed = rule ? expand_ranges(compiler, rule->body) : NULL;
    const Tree *transfers = transfer ? expand_ranges(compiler, transfer->body) : NULL;
    size_t room =
        (size_t)(end - statement) + (size_t)(count_items(listed) + count_items(transfers));
    compiler->branch_count += room;
    if (compiler->branch_count > 2 * (size_t)MAX_DECLARED)
        fail(compiler, statement->span, "the model is past the limit of %d nodes and branches",
             2 * MAX_DECLARED);
    Branch *branches = ARENA_NEW(compiler->syntax.arena, Branch, room);
    for (enter_field(compiler, node->stream_key, MOST_FIELDS); transfers;
         transfers = transfers->next)
        branches[node->branch_count++] = compile_heading(compiler, node, transfers, true);
    for (const Statement *written = statement + 1; written < end; written++) {
        enter_field(compiler, node->stream_key, MOST_FIELDS + (uint64_t)(written - statement));
        branches[node->branch_count++] = compile_branch(compiler, node, written);
    }
    enter_field(compiler, node->stream_key, 0);
    compile_output_rule(compiler, node, branches, listed);
    if (rule && (!node->output.count || node->output.kind > RULE_LIC))
        fail(compiler, rule->span,
             "an output rule is POR, ROT, RAN, HBC, LBC, HIC or LIC, with a list of nodes or with "
             "S-branches");
    node->output.kind = node->output.count ? node->output.kind : RULE_NONE;
    check_probabilities(compiler, node);
}
