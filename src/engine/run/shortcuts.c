#include "src/engine/run/shortcuts.h"

#include "src/engine/actions/assignments.h"
#include "src/engine/routing/choice.h"
#include "src/engine/state/request_state.h"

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

static Route route_of(NodeState *node)
{
    if (branches_are_single(node->declared))
        return ROUTE_SINGLE;
    return is_tested(node->declared) ? ROUTE_TESTED : is_drawn(node) ? ROUTE_DRAWN : ROUTE_GENERAL;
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
    }
    NodeState *next = queue->passes_to;
    if (!next || next->kind != NODE_FACILITY || next->partner)
        return;
    node->partner = next;
    next->partner = node;
    if (queue->is_listed || queue->keeps || queue->picks || queue->times_out || node->has_resources)
        return;
    bool is_bare = !declared->is_addressed && !node->has_time && !queue->has_extras &&
                   declared->queue.discipline.kind == DISCIPLINE_FIFO && !node->exits->collects &&
                   !node->exits->assignments && !node->exits->actions;
    if (!queue->seizes)
        node->entry = is_bare && starts_plainly(next) ? ENTRY_QUEUE : ENTRY_LINE;
    else if (!may_seize_strictly(run, declared))
        node->entry = ENTRY_SEIZING;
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
    node->stops_service = declared->kind == NODE_FACILITY && !starts_plainly(node);
    node->gives_back =
        node->has_releases || (node->has_resources && declared->kind != NODE_FACILITY);
    if (!node->has_servers && !code_present(&declared->source.mult) && !declared->source.replay)
        node->route = node->choosing;
    if (declared->kind == NODE_FACILITY ? starts_plainly(node) : node->has_time && !node->unpacks)
        node->entry = ENTRY_TIMED;
    else if (declared->kind == NODE_AUXILIARY && !node->unpacks && node->route != ROUTE_GENERAL)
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
            one->collects != other->collects || one->assignments || other->assignments ||
            one->actions || other->actions || one->subscript || one->condition || other->condition)
            return;
    }
    node->exits = before->exits;
}

/* NaN stands for needs that differ, or that go with others. */
static void note_need(Run *run, const Reference *reference, const Code *units, bool is_alone)
{
    const Family *family =
        reference->index == NO_INDEX ? &run->model->families[reference->family] : NULL;
    double need = !is_alone || !is_fixed_amount(units) ? NAN
                  : code_present(units)                ? units->constant
                                                       : 1;
    for (int32_t i = 0; i < (family ? family->count : 1); i++) {
        ResourceState *resource = &run->resources[family ? family->first + i : reference->index];

        resource->common_need =
            resource->common_need == NO_COMMON_NEED || resource->common_need == need ? need : NAN;
    }
}

static void find_common_needs(Run *run)
{
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        const ResourceUses *uses = &node->declared->resources;
        const Holdings *seizes = &node->declared->queue.seizes;
        for (int32_t i = 0; node->kind == NODE_FACILITY && i < uses->count; i++)
            note_need(run, &uses->items[i].resource, &uses->items[i].acquired, uses->count == 1);
        for (int32_t i = 0; i < seizes->count; i++)
            note_need(run, &seizes->items[i].resource, &seizes->items[i].units, seizes->count == 1);
        if (node->declared->facility.failures.crew)
            note_need(run, node->declared->facility.failures.crew, &(Code){0}, false);
    }
    for (ResourceState *each = run->resources; each < run->resources + run->model->resource_count;
         each++)
        if (!(each->common_need > 0) || each->is_strict || each->groups)
            each->common_need = NO_COMMON_NEED;
}

static void choose_exit_shortcuts(Run *run, Exit *exit, const Branch *branch)
{
    if (branch->kind != BRANCH_PROBABILISTIC)
        exit->condition = quick_start(run, &branch->condition);
    if (branch->returns.count || branch->collected_count > 1 ||
        (branch->collected_count && branch->collected->index == NO_INDEX))
        return;
    exit->actions = NULL;
    if (code_present(&branch->assignments))
        exit->assignments = assignments_prepare(run, &branch->assignments);
    if (branch->collected_count)
        exit->collects = &run->variables[branch->collected->index];
}

void shortcuts_choose(Run *run)
{
    if (run->model->resource_count)
        find_common_needs(run);
    for (int32_t i = 0; i < run->model->node_count; i++) {
        const Node *declared = &run->model->nodes[i];
        for (int32_t branch = 0; branch < declared->branch_count; branch++)
            choose_exit_shortcuts(run, &run->nodes[i].exits[branch], &declared->branches[branch]);
        choose_shortcuts(run, &run->nodes[i]);
        if (i)
            share_exits(&run->nodes[i], &run->nodes[i - 1]);
    }
}
