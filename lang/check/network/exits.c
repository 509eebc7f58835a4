#include "lang/check/network/exits.h"

#include "lang/check/names/symbols.h"
#include "lang/check/network/network.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"

/* Several are S-branches, tried in order. */
typedef struct {
    Branch *branches;
    Candidate *candidates;
    int32_t count;
} Exits;

static Branch implied_branch(const Node *node, BranchKind kind, int32_t destination)
{
    return (Branch){.kind = kind,
                    .destination = {.index = destination, .span = node->span},
                    .span = node->span};
}

static void lead_to(Checker *checker, Node *node, int32_t destination)
{
    Branch branch = implied_branch(node, BRANCH_ALWAYS, destination);
    node->branches = arena_copy(checker->arena, &branch, 1, sizeof branch);
    node->branch_count = 1;
}

static void add_select(Checker *checker, Node *queue, Exits *exits, int32_t facility)
{
    if (!exits->branches) {
        queue->branches = exits->branches = ARENA_NEW(checker->arena, Branch, (size_t)exits->count);
        exits->candidates = ARENA_NEW(checker->arena, Candidate, (size_t)exits->count);
        queue->output =
            (Rule){.kind = RULE_POR, .candidates = exits->candidates, .count = exits->count};
    }
    int32_t at = queue->branch_count++;
    exits->branches[at] = implied_branch(queue, BRANCH_SELECT, facility);
    exits->candidates[at].index = at;
}

static void check_assembled(Checker *checker, const Node *queue, const Node *facility)
{
    if (!queue->branch_count && queue->queue.accumulate.constant < 2)
        return;
    Span span = queue->branch_count ? queue->branches->span : queue->queue.accumulate.span;
    syntax_add_note(check_error(checker, span.end ? span : queue->span,
                                "%s is under ASM or MAT, so it %s", queue->name,
                                queue->branch_count ? "can have no branches" : "cannot accumulate"),
                    facility->span, "this facility lists it");
}

static void lead_to_listers(Checker *checker)
{
    Node *nodes = checker->draft->nodes.items;
    Exits *exits = ARENA_NEW(checker->scratch, Exits, checker->draft->nodes.count);
    for (size_t i = 0; i < checker->draft->nodes.count; i++) {
        const Rule *rule = &nodes[i].facility.input;
        for (int32_t listed = 0; listed < rule->count; listed++) {
            int32_t queue = rule->candidates[listed].index;
            if (rule->kind >= RULE_ASM)
                check_assembled(checker, &nodes[queue], &nodes[i]);
            exits[queue].count += !nodes[queue].branch_count;
        }
    }
    for (size_t i = 0; i < checker->draft->nodes.count; i++) {
        const Rule *rule = &nodes[i].facility.input;
        for (int32_t listed = 0; listed < rule->count; listed++) {
            int32_t queue = rule->candidates[listed].index;
            if (exits[queue].count == 1)
                lead_to(checker, &nodes[queue], (int32_t)i);
            else if (exits[queue].count)
                add_select(checker, &nodes[queue], &exits[queue], (int32_t)i);
        }
    }
}

static void lead_to_end(Checker *checker, Node *node, const NodeStatement *declared)
{
    lead_to(checker, node, NODE_TERM);
    /* An error may have hidden what follows. */
    if (!checker->diagnostics->error_count)
        syntax_offer_fix(
            checker->syntax,
            check_warn(checker, node->span,
                       "no node follows %s, so it leads to TERM; write *TERM to say so",
                       declared->symbol->name),
            insert_after(declared->statement->span, ";*TERM"));
}

static void lead_to_next(Checker *checker, const NodeStatement *own, const NodeStatement *next)
{
    Family members = symbol_family(checker, own->symbol);
    bool is_family = next && next->statement->is_family;
    bool is_beside =
        is_family && own->statement->is_family && next->statement == own->statement + 1;
    for (int32_t i = 0; i < members.count; i++) {
        Node *node = &checker->draft->nodes.items[members.first + i];
        /* A faulty input rule may have listed a queue. */
        bool is_unsure = network_written(checker, node)->is_faulty ||
                         checker->syntax->is_incomplete[SECTION_BEGIN] ||
                         (node->kind == NODE_QUEUE && checker->diagnostics->error_count);
        if (node->branch_count || is_unsure)
            continue;
        if (!next || next->symbol->subject == A_SOURCE)
            lead_to_end(checker, node, own);
        else if (is_family && !is_beside)
            check_error(checker, node->span,
                        "%s leads into the family %s, and the subscript is missing: name a member "
                        "in a transfer field, as in *%s(%d)",
                        own->symbol->name, next->symbol->name, next->symbol->name,
                        symbol_family(checker, next->symbol).low);
        else
            lead_to(checker, node, next->symbol->index + (is_beside ? i : 0));
    }
}

void exits_add_implied(Checker *checker)
{
    lead_to_listers(checker);
    const NodeStatement *all = checker->network->node_statements.items;
    for (size_t i = 0, count = checker->network->node_statements.count; i < count; i++)
        lead_to_next(checker, &all[i], i + 1 < count ? &all[i + 1] : NULL);
}
