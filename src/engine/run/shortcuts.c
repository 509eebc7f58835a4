#include "src/engine/run/shortcuts.h"

#include "src/engine/routing/choice.h"
#include "src/engine/state/request_state.h"

static Route route_of(NodeState *node)
{
    const Node *declared = node->declared;
    if (branches_are_single(declared))
        return ROUTE_SINGLE;
    double total = 0;
    for (int32_t i = 0; i < declared->branch_count; i++) {
        const Branch *branch = &declared->branches[i];
        if (branch->kind != BRANCH_PROBABILISTIC || !branch->condition.is_constant ||
            branch->condition.constant <= 0)
            return ROUTE_GENERAL;
        total += branch->condition.constant;
        node->exits[i].threshold = i + 1 < declared->branch_count ? total : INFINITY;
    }
    return fabs(total - 1) < PROBABILITY_TOLERANCE ? ROUTE_DRAWN : ROUTE_GENERAL;
}

static bool is_plain(const NodeState *node)
{
    const Node *declared = node->declared;
    return !declared->is_addressed && !node->has_resources && !node->has_releases &&
           !node->has_servers && !node->unpacks && !code_present(&declared->source.mult) &&
           !declared->source.replay;
}

static bool is_fixed_amount(const Code *code)
{
    return !code_present(code) || (code->is_constant && code->constant >= 0);
}

static bool has_fixed_claims(const Node *declared)
{
    const ResourceUses *uses = &declared->resources;
    for (const ResourceUse *use = uses->items; use < uses->items + uses->count; use++)
        if (use->resource.index == NO_INDEX || !is_fixed_amount(&use->acquired) ||
            !is_fixed_amount(&use->arrival_time) || !is_fixed_amount(&use->returned) ||
            !is_fixed_amount(&use->return_time))
            return false;
    return true;
}

/* Each transaction draws when it is first tried, so none may be passed over. */
static bool draws_branches(const NodeState *node)
{
    return node->branch_kinds >> BRANCH_PROBABILISTIC & 1U;
}

static void choose_seize_shortcuts(Run *run, NodeState *node)
{
    const Holdings *seizes = &node->declared->queue.seizes;
    bool are_fixed = true;
    for (const Holding *each = seizes->items; each < seizes->items + seizes->count; each++) {
        if (each->resource.index == NO_INDEX)
            return;
        are_fixed &= is_fixed_amount(&each->units);
    }
    if (are_fixed)
        node->queue.needs.fixed = REGION_NEW(&run->host.region, Claim, seizes->count);
    if (node->queue.picks && !draws_branches(node))
        node->queue.least_needs = REGION_NEW(&run->host.region, double, seizes->count);
}

static void choose_pick_shortcuts(NodeState *node)
{
    const Node *declared = node->declared;
    const Code *rank = declared->queue.pick.rank;
    if (draws_branches(node))
        return;
    unsigned uses = 0;
    for (int32_t i = 0; i < declared->branch_count; i++)
        uses |=
            declared->branches[i].condition.uses | declared->branches[i].destination.subscript.uses;
    node->queue.treats_all_alike = !(uses & USES_TRANSACTION);
    node->queue.is_ranked = rank && !rank->read_count && !(rank->uses & ~USES_ATTRIBUTES);
}

static void choose_queue_shortcuts(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    QueueState *queue = &node->queue;
    BranchKind kind = declared->branches->kind;
    if (queue->seizes)
        choose_seize_shortcuts(run, node);
    if (queue->picks)
        choose_pick_shortcuts(node);
    if (declared->branch_count == 1 && (kind == BRANCH_ALWAYS || kind == BRANCH_CONDITIONAL) &&
        !queue->is_listed && !node->has_resources && !queue->keeps && !queue->picks &&
        !queue->seizes) {
        queue->sends_to = node->exits->destination;
        queue->condition = declared->branches->condition.start;
    }
    NodeState *next = queue->passes_to;
    if (!next || next->kind != NODE_FACILITY || next->partner)
        return;
    node->partner = next;
    next->partner = node;
    if (is_plain(node) && is_plain(next) && !queue->is_listed && !node->has_time &&
        !queue->has_extras && declared->queue.discipline.kind == DISCIPLINE_FIFO &&
        !node->exits->collects && !node->exits->actions)
        node->entry = ENTRY_QUEUE;
}

static void choose_shortcuts(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    if (declared->kind == NODE_QUEUE) {
        choose_queue_shortcuts(run, node);
        return;
    }
    node->choosing = (uint8_t)route_of(node);
    if (declared->kind == NODE_FACILITY && node->has_resources && has_fixed_claims(declared))
        node->facility.needs.fixed =
            REGION_NEW(&run->host.region, Claim, declared->resources.count);
    if (!is_plain(node))
        return;
    node->route = node->choosing;
    if (declared->kind == NODE_FACILITY || node->has_time)
        node->entry = ENTRY_TIMED;
    else if (node->route != ROUTE_GENERAL)
        node->entry = ENTRY_PASSING;
}

/* Members of a family often have the same exits, and one copy takes less of the cache. */
static void share_exits(NodeState *node, const NodeState *before)
{
    if (node->declared->branch_count != before->declared->branch_count)
        return;
    for (int32_t i = 0; i < node->declared->branch_count; i++) {
        const Exit *one = &node->exits[i], *other = &before->exits[i];
        if (one->threshold != other->threshold || one->destination != other->destination ||
            one->collects != other->collects || one->actions || other->actions || one->subscript)
            return;
    }
    node->exits = before->exits;
}

void shortcuts_choose(Run *run)
{
    for (int32_t i = 0; i < run->model->node_count; i++) {
        choose_shortcuts(run, &run->nodes[i]);
        if (i)
            share_exits(&run->nodes[i], &run->nodes[i - 1]);
    }
}
