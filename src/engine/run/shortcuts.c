#include "src/engine/run/shortcuts.h"

#include "lang/base/bounds.h"
#include "src/engine/actions/assignments.h"
#include "src/engine/routing/choice.h"
#include "src/engine/run/resource_shortcuts.h"
#include "src/engine/state/resource_state.h"

static bool is_plain_last_choice(const Branch *branch)
{
    return branch->kind == BRANCH_LAST_CHOICE && !code_present(&branch->condition);
}

/* P-branches with constant probabilities, and perhaps a last choice for the rest. */
static bool is_drawn(NodeState *node)
{
    const Node *declared = node->declared;
    int32_t count = declared->branch_count;
    bool has_rest = count > 1 && is_plain_last_choice(&declared->branches[count - 1]);
    double total = 0;
    for (int32_t i = 0; i < count - has_rest; i++) {
        const Branch *branch = &declared->branches[i];
        if (branch->kind != BRANCH_PROBABILISTIC || !branch->condition.is_constant ||
            branch->condition.constant <= 0)
            return false;
        total += branch->condition.constant;
        node->exits[i].threshold = total;
    }
    bool is_whole = fabs(total - 1) < PROBABILITY_TOLERANCE;
    node->exits[count - 1 - (has_rest && is_whole)].threshold = INFINITY;
    return is_whole || (has_rest && total < 1 - 2 * PROBABILITY_TOLERANCE);
}

/* Branches of which only the first open one is taken, and then any last choices. */
static bool is_tested(const Node *declared)
{
    const Branch *branches = declared->branches;
    int32_t first = 1;
    while (first < declared->branch_count && branches[first].kind == branches->kind)
        first++;
    for (int32_t i = first; i < declared->branch_count; i++)
        if (branches[i].kind != BRANCH_LAST_CHOICE)
            return false;
    if (branches->kind == BRANCH_CONDITIONAL)
        return declared->conditional_limit == 1;
    return branches->kind == BRANCH_ALWAYS && first == 1;
}

static bool is_forked(const NodeState *node)
{
    enum { MOST_PRONGS = 16 };
    const Node *declared = node->declared;
    for (int32_t i = 0; i < declared->branch_count; i++) {
        if (i == MOST_PRONGS || declared->branches[i].kind != BRANCH_ALWAYS ||
            code_present(&declared->branches[i].condition) || !node->exits[i].destination)
            return false;
        for (int32_t earlier = 0; earlier < i; earlier++)
            if (node->exits[earlier].destination == node->exits[i].destination)
                return false;
    }
    return true;
}

static Route route_of(NodeState *node)
{
    if (branches_are_single(node->declared))
        return node->exits->destination ? ROUTE_FIXED : ROUTE_SINGLE;
    if (is_forked(node))
        return ROUTE_FORKED;
    return is_tested(node->declared) ? ROUTE_TESTED : is_drawn(node) ? ROUTE_DRAWN : ROUTE_GENERAL;
}

static bool names_its_resources(const Holdings *seizes)
{
    for (int32_t i = 0; i < seizes->count; i++)
        if (seizes->items[i].resource.index == NO_INDEX)
            return false;
    return true;
}

static void choose_pick_shortcuts(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    const Code *rank = declared->queue.pick.rank;
    /* Each transaction draws when it is first tried, so none may be passed over. */
    if (node_draws_branches(node))
        return;
    unsigned uses = 0;
    for (int32_t i = 0; i < declared->branch_count; i++)
        uses |=
            declared->branches[i].condition.uses | declared->branches[i].destination.subscript.uses;
    node->queue.treats_all_alike = !(uses & USES_TRANSACTION);
    node->queue.is_ranked = rank && !rank->read_count && !(rank->uses & ~USES_ATTRIBUTES);
    if (node->queue.seizes && names_its_resources(&declared->queue.seizes))
        node->queue.least_needs = REGION_NEW(&run->host.region, double, node->queue.needs.count);
}

static bool starts_plainly(const NodeState *facility)
{
    return !facility->keeps_line && !facility->has_resources && !facility->has_servers;
}

/* A family's members are all STRICT, or none is. */
static bool may_seize_strictly(const Run *run, const Node *declared)
{
    const Holdings *seizes = &declared->queue.seizes;
    for (const Holding *each = seizes->items; each < seizes->items + seizes->count; each++) {
        int32_t index = each->resource.index != NO_INDEX
                            ? each->resource.index
                            : run->model->families[each->resource.family].first;
        if (run->resources[index].is_strict)
            return true;
    }
    return false;
}

static bool is_bare(const NodeState *queue)
{
    return queue->queue.discipline.kind == DISCIPLINE_FIFO && !queue->has_time &&
           !queue->queue.has_extras;
}

static void choose_partner_shortcuts(const Run *run, NodeState *node, NodeState *facility)
{
    QueueState *queue = &node->queue;
    node->partner = facility;
    facility->partner = node;
    if (queue->is_listed || queue->keeps || queue->picks || queue->times_out || node->has_resources)
        return;
    bool does_nothing = queue->is_bare && !node->declared->is_addressed && !node->exits->collects &&
                        !node->exits->actions;
    if (!queue->seizes)
        node->entry = does_nothing && starts_plainly(facility) ? ENTRY_QUEUE : ENTRY_LINE;
    else if (!may_seize_strictly(run, node->declared))
        node->entry = ENTRY_SEIZING;
    queue->seizes_barely = node->entry == ENTRY_SEIZING &&
                           queue->discipline.kind == DISCIPLINE_FIFO && !node->has_time &&
                           !node->has_releases && !node->declared->is_addressed && !run->periods &&
                           !run->class_attribute;
}

static void choose_queue_shortcuts(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    QueueState *queue = &node->queue;
    BranchKind kind = declared->branches->kind;
    if (queue->picks)
        choose_pick_shortcuts(run, node);
    if (declared->branch_count == 1 && (kind == BRANCH_ALWAYS || kind == BRANCH_CONDITIONAL) &&
        !queue->is_joined && !node->has_resources && !queue->keeps && !queue->picks &&
        !queue->seizes) {
        queue->sends_to = node->exits->destination;
    }
    queue->is_bare = is_bare(node) && !queue->is_joined;
    NodeState *next = queue->passes_to;
    if (next && next->kind == NODE_FACILITY && !next->partner)
        choose_partner_shortcuts(run, node, next);
    else if (queue->sends_to && queue->is_bare && !queue->is_listed && !declared->is_addressed &&
             !(declared->branches->condition.uses & (USES_MEASURES | USES_STATES)))
        node->entry = ENTRY_GATE;
}

/* It must follow the choices for the queues. */
static void choose_joining_shortcuts(Run *run, NodeState *facility)
{
    const Rule *input = &facility->declared->facility.input;
    int32_t first = INT32_MAX;
    for (int32_t i = 0; i < input->count; i++) {
        const QueueState *queue = &run->nodes[input->candidates[i].index].queue;
        if (queue->passes_to != facility || queue->times_out || queue->keeps)
            return;
        first = least(first, input->candidates[i].index);
    }
    facility->facility.first_joined = &run->nodes[first];
    for (int32_t i = 0; i < input->count; i++) {
        NodeState *node = &run->nodes[input->candidates[i].index];
        node->queue.joins_at = facility;
        node->queue.is_bare = input->kind == RULE_ASM && is_bare(node);
    }
}

static void choose_shortcuts(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    if (declared->kind == NODE_QUEUE) {
        choose_queue_shortcuts(run, node);
        return;
    }
    node->route = (uint8_t)route_of(node);
    node->stops_service = declared->kind == NODE_FACILITY && !starts_plainly(node);
    node->gives_back =
        node->has_releases || (node->has_resources && declared->kind != NODE_FACILITY);
    node->is_express =
        !node->has_servers && !code_present(&declared->source.mult) && !declared->source.replay;
    if (declared->kind == NODE_FACILITY)
        node->entry = starts_plainly(node) ? ENTRY_TIMED : ENTRY_FACILITY;
    else if (declared->kind == NODE_AUXILIARY && !node->unpacks)
        node->entry = node->has_time ? ENTRY_TIMED : ENTRY_PASSING;
}

static bool feeds_a_queue(const NodeState *source)
{
    const Exit *exit = source->exits;
    return source->route == ROUTE_FIXED && exit->destination->entry == ENTRY_QUEUE &&
           !exit->actions && !exit->collects && !source->gives_back && !source->is_watched;
}

/* Members of a family often have the same exits, and one copy takes less of the cache. */
static void share_exits(NodeState *node, const NodeState *before)
{
    if (node->declared->branch_count != before->declared->branch_count)
        return;
    for (int32_t i = 0; i < node->declared->branch_count; i++) {
        const Exit *one = &node->exits[i], *other = &before->exits[i];
        if (one->threshold != other->threshold || one->destination != other->destination ||
            one->collects != other->collects || one->actions || other->actions || one->computed ||
            one->condition || other->condition)
            return;
    }
    node->exits = before->exits;
}

static void choose_exit_shortcuts(Run *run, Exit *exit, const Branch *branch)
{
    if (branch->kind != BRANCH_PROBABILISTIC)
        exit->condition = quick_start(run, &branch->condition);
    if (branch->returns.count || branch->collected_count > 1 ||
        (branch->collected_count && branch->collected->index == NO_INDEX))
        return;
    if (code_present(&branch->assignments))
        exit->assignments = assignments_prepare(run, &branch->assignments);
    else
        exit->actions = NULL;
    if (branch->collected_count)
        exit->collects = &run->variables[branch->collected->index];
}

void shortcuts_choose(Run *run)
{
    if (run->model->resource_count)
        resource_shortcuts_choose(run);
    for (int32_t i = 0; i < run->model->node_count; i++) {
        const Node *declared = &run->model->nodes[i];
        for (int32_t branch = 0; branch < declared->branch_count; branch++)
            choose_exit_shortcuts(run, &run->nodes[i].exits[branch], &declared->branches[branch]);
        choose_shortcuts(run, &run->nodes[i]);
        if (i)
            share_exits(&run->nodes[i], &run->nodes[i - 1]);
    }
    for (NodeState *node = run->nodes; node < node_term(run); node++) {
        if (node->kind == NODE_FACILITY && rule_joins(&node->declared->facility.input))
            choose_joining_shortcuts(run, node);
        if (node->kind == NODE_SOURCE && feeds_a_queue(node))
            node->source.feeds = node->exits->destination;
    }
}
