/* Disciplines, attribute rules, and input and output rules. */
#include "lang/check/compiler.h"

static int32_t ranked_attribute(Compiler *compiler, const Tree *tree, bool is_ranked)
{
    if (is_ranked != (tree->kind == TOKEN_CALL))
        fail(compiler, tree->span, "HI and LO, and only they, take an attribute, as in HI(1)");
    return is_ranked ? use_attribute(compiler, only_item(compiler, tree)) : 0;
}

Discipline compile_discipline(Compiler *compiler, const Tree *tree)
{
    DisciplineKind kind =
        (DisciplineKind)choose_term(compiler, head_of(tree), DISCIPLINES, "a discipline");
    return (Discipline){kind, ranked_attribute(compiler, tree, kind >= DISCIPLINE_HI)};
}

Merge compile_merge(Compiler *compiler, const Tree *tree)
{
    MergeKind kind =
        (MergeKind)choose_term(compiler, head_of(tree), MERGE_RULES, "an attribute rule");
    return (Merge){kind, ranked_attribute(compiler, tree, kind >= MERGE_HI)};
}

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

int32_t list_once(Compiler *compiler, const Tree *name, unsigned subjects, int32_t lister)
{
    int32_t node = fixed_member(compiler, name, subjects);
    Written *written = &compiler->written[node];
    if (written->last_lister == lister + 1)
        fail(compiler, name->span, "%s is listed twice", compiler->nodes.items[node].name);
    written->last_lister = lister + 1;
    return node;
}

static bool looks_like_time(const Compiler *compiler, const Tree *tree)
{
    const Tree *head = head_of(tree);
    const Symbol *symbol = symbol_named(compiler, head);
    return head->kind != TOKEN_NAME || function_named(compiler, head) ||
           constant_named(compiler, head) || (symbol && symbol->kind != SYMBOL_SUBJECT);
}

static RuleKind choose_input_rule(Compiler *compiler, const Tree *tree)
{
    if (find_term(head_of(tree), SELECTION_RULES) < 0 && looks_like_time(compiler, tree))
        fail_fixing(compiler, tree->span, insert_before(tree->span, ";"),
                    "field 1 of a facility is its input rule; its service time is field 2");
    return (RuleKind)(RULE_POR +
                      choose_term(compiler, head_of(tree), SELECTION_RULES, "an input rule"));
}

void compile_input_rule(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    const Tree *tree = only_item(compiler, site->field);
    Rule rule = {.kind = choose_input_rule(compiler, tree), .merge.kind = MERGE_FIRST};
    const Tree *items = expand_ranges(compiler, tree->body, SUFFIX_OF_LIST);
    Candidate *candidates = ARENA_NEW(compiler->arena, Candidate, (size_t)count_items(items));
    rule.candidates = candidates;
    for (const Tree *item = items; item; item = item->next) {
        const Tree *name = item;
        if (!item->next && item->kind == TOKEN_SLASH && rule.kind >= RULE_ASM) {
            name = item->left;
            if (rule.kind == RULE_ASM)
                rule.merge = compile_merge(compiler, item->right);
            else
                rule.match_attribute = use_attribute(compiler, item->right);
        }
        compile_companions(compiler, &candidates[rule.count], &name);
        candidates[rule.count++].index =
            list_once(compiler, name, A_QUEUE, (int32_t)(site->node - compiler->nodes.items));
    }
    if (!rule.count || (rule.kind == RULE_MAT && !rule.match_attribute))
        fail(compiler, tree->span, "this input rule is written %s",
             rule.kind >= RULE_HFW ? SELECTION_RULES[rule.kind - RULE_POR].usage
                                   : arena_format(compiler->syntax.arena, "%s(Q1,Q2)",
                                                  SELECTION_RULES[rule.kind - RULE_POR].word));
    site->node->facility.input = rule;
}

/* The S-branches that are written and not yet listed, by destination. */
typedef struct {
    Symbols firsts;
    int32_t *next; /* the following one with the same destination, or NO_INDEX */
} Unlisted;

static const char *destination_key(Compiler *compiler, const Reference *destination)
{
    if (destination->index != NO_INDEX)
        return arena_format(compiler->syntax.arena, "%d", destination->index);
    Span span = destination->span;
    char *folded = name_fold(compiler->syntax.listing->text + span.start, span.end - span.start);
    const char *key = arena_format(compiler->syntax.arena, "%s", folded);
    free(folded);
    return key;
}

static Unlisted index_selects(Compiler *compiler, const Node *node)
{
    Arena *arena = compiler->syntax.arena;
    Unlisted unlisted = {.next = ARENA_NEW(arena, int32_t, (size_t)node->branch_count)};
    for (int32_t i = node->branch_count; i--;) {
        if (node->branches[i].kind != BRANCH_SELECT)
            continue;
        const char *key = destination_key(compiler, &node->branches[i].destination);
        Symbol *first = symbols_find(&unlisted.firsts, key);
        unlisted.next[i] = first ? first->index : NO_INDEX;
        (first ? first : symbols_add(&unlisted.firsts, arena, (Symbol){.word = key}))->index = i;
    }
    return unlisted;
}

static int32_t take_select(Compiler *compiler, const Unlisted *unlisted,
                           const Reference *destination)
{
    Symbol *first = unlisted->firsts.count
                        ? symbols_find(&unlisted->firsts, destination_key(compiler, destination))
                        : NULL;
    int32_t found = first ? first->index : NO_INDEX;
    if (found != NO_INDEX)
        first->index = unlisted->next[found];
    return found;
}

/* Listed nodes that have no S-branch get one, ahead of the branches that are written. */
void list_selects(Compiler *compiler, Node *node, const Tree *items)
{
    int32_t written = node->branch_count, listed = count_items(items), count = 0, implied = 0;
    Candidate *candidates = ARENA_NEW(compiler->arena, Candidate, (size_t)(written + listed));
    Branch *branches = ARENA_NEW(compiler->arena, Branch, (size_t)(listed ? written + listed : 0));
    bool *is_listed = ARENA_NEW(compiler->syntax.arena, bool, (size_t)written);
    Unlisted unlisted = listed ? index_selects(compiler, node) : (Unlisted){0};
    for (const Tree *item = items; item; item = item->next) {
        const Tree *name = item;
        compile_companions(compiler, &candidates[count], &name);
        Reference destination = compile_destination(compiler, node, name);
        int32_t found = take_select(compiler, &unlisted, &destination);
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

void compile_output_rule(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    const Tree *rule = only_item(compiler, site->field);
    int kind = RULE_POR + choose_among(compiler, head_of(rule), SELECTION_RULES,
                                       RULE_LIC - RULE_POR + 1, "an output rule");
    const Tree *items = expand_ranges(compiler, rule->body, SUFFIX_OF_LIST);
    count_branches(compiler, site->node, rule->span, (size_t)count_items(items));
    enter_field(compiler, site->stream_key, 0);
    list_selects(compiler, site->node, items);
    if (!site->node->output.count && !written_for(compiler, site->node)->is_faulty)
        fail(compiler, rule->span,
             "an output rule needs a list of nodes, as in %s, or S-branches to choose among",
             SELECTION_RULES[kind - RULE_POR].usage);
    site->node->output.kind = (RuleKind)kind;
}
