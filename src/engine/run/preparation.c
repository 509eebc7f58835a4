#include "lang/probe.h"
#include "src/engine/actions/variables.h"
#include "src/engine/nodes/matching.h"
#include "src/engine/nodes/node.h"
#include "src/engine/routing/choice.h"
#include "src/engine/run/lookahead.h"
#include "src/engine/run/start.h"

/* Added to a node's key, for the streams that belong to no expression. */
enum { STREAM_OF_BRANCHES = 1, STREAM_OF_OUTPUT, STREAM_OF_INPUT, STREAM_OF_DISCIPLINE };

static void allocate(Run *run)
{
    const Model *model = run->model;
    Region *region = run->calendar.region = &run->host.region;
    int32_t widest = 1;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        widest = node->branch_count > widest ? node->branch_count : widest;
        widest = node->facility.input.count > widest ? node->facility.input.count : widest;
    }
    run->attribute_count = model->attribute_count ? model->attribute_count : 1;
    run->cells = REGION_NEW(region, double, model->cell_count + MAX_PROBE_CELLS);
    memcpy(run->cells, model->cells, (size_t)model->cell_count * sizeof(double));
    run->stations = REGION_NEW(region, Station, model->node_count + 1);
    run->stocks = REGION_NEW(region, Stock, model->resource_count);
    run->trackers = REGION_NEW(region, Tracker, model->variable_count);
    run->family_signals = REGION_NEW(region, Signal, model->family_count);
    run->unit_signals = REGION_NEW(region, Signal, model->unit_count);
    run->rows_read = REGION_NEW(region, size_t, model->unit_count);
    run->streams = REGION_NEW(region, Stream, model->program.draw_count);
    run->no_attributes = REGION_NEW(region, double, run->attribute_count);
    run->saved_attributes = REGION_NEW(region, double, run->attribute_count);
    run->merged_attributes = REGION_NEW(region, double, run->attribute_count);
    run->options = REGION_NEW(region, int32_t, widest);
    run->chosen = REGION_NEW(region, int32_t, widest);
    run->open_candidates = REGION_NEW(region, int32_t, widest);
    run->rivals = REGION_NEW(region, int32_t, widest);
    run->copies = REGION_NEW(region, Transaction *, widest);
}

static void plan_arrays(Run *run)
{
    const Model *model = run->model;
    run->array_shapes = REGION_NEW(&run->host.region, ArrayShape, model->array_count);
    for (int32_t i = 0; i < model->array_count; i++) {
        const Array *array = &model->arrays[i];
        int32_t origin = array->first - (array->columns ? array->columns + 1 : array->low);
        run->array_shapes[i] = (ArrayShape){array->low, array->low + array->rows,
                                            array->columns + 1, origin, array->columns};
    }
}

static void plan_exit(Run *run, Exit *exit, const Branch *branch)
{
    if (branch->destination.index != NO_INDEX) {
        exit->destination = destination_of(run, &branch->destination, NULL);
    } else {
        exit->family = &run->model->families[branch->destination.family];
        exit->subscript = REGION_NEW(&run->host.region, Formula, 1);
        formula_prepare(run, exit->subscript, &branch->destination.subscript);
    }
    bool does_more = code_present(&branch->assignments) || branch->returns.count;
    if (!does_more && branch->collected_count == 1 && branch->collected->index != NO_INDEX)
        exit->collects = &run->trackers[branch->collected->index];
    else if (does_more || branch->collected_count)
        exit->actions = branch;
}

static bool has_single_branch(const Node *node)
{
    return node->branch_count == 1 && node->branches->kind == BRANCH_ALWAYS &&
           !code_present(&node->branches->condition);
}

static void plan_queue(Run *run, Station *station)
{
    const Node *node = station->node;
    QueueState *queue = &station->queue;
    queue->waiter.turn.key = FIRST_QUEUE_TURN + (uint64_t)station->index;
    queue->discipline = node->queue.discipline;
    queue->placing = run_stream(run, node->stream_key + STREAM_OF_DISCIPLINE);
    queue->passes_to = has_single_branch(node) ? station->exits->destination : NULL;
    const Branch *end = node->branches + node->branch_count;
    int32_t most = 0;
    for (const Branch *branch = node->branches; branch < end; branch++)
        most += branch->condition.read_count + branch->destination.subscript.read_count;
    queue->reads = REGION_NEW(&run->host.region, Signal *, most);
    for (const Branch *branch = node->branches; branch < end; branch++) {
        const Code *codes[] = {&branch->condition, &branch->destination.subscript};
        for (size_t i = 0; i < COUNT_OF(codes); i++)
            for (int32_t read = 0; read < codes[i]->read_count; read++)
                queue->reads[queue->read_count++] = signal_for(run, codes[i]->reads[read]);
    }
}

static void plan_facility(Run *run, Station *station)
{
    const Rule *input = &station->node->facility.input;
    station->facility.claim_count = station->node->resources.count;
    station->facility.last_input = NO_INDEX;
    station->facility.input_stream = run_stream(run, station->node->stream_key + STREAM_OF_INPUT);
    station->facility.matcher = input->kind == RULE_MAT ? matcher_new(run, input) : NULL;
    for (int32_t i = 0; i < input->count; i++) {
        QueueState *queue = &run->stations[input->candidates[i].index].queue;
        queue->is_listed = true;
        queue->is_joined |= rule_joins(input);
    }
}

static void plan_station(Run *run, int32_t index)
{
    Station *station = &run->stations[index];
    const Node *node = station->node = &run->model->nodes[index];
    station->index = index;
    station->kind = node->kind;
    station->branch_count = node->branch_count;
    station->has_time = code_present(&node->time);
    station->has_resources = node->resources.count > 0;
    station->keeps_line = node->is_addressed;
    station->last_output = NO_INDEX;
    station->drawing = run_stream(run, node->stream_key + STREAM_OF_BRANCHES);
    station->selecting = run_stream(run, node->stream_key + STREAM_OF_OUTPUT);
    list_init(&station->line.items);
    station->high = -1;
    station->low = UNLIMITED;
    formula_prepare(run, &station->time, &node->time);
    station->exits = REGION_NEW(&run->host.region, Exit, node->branch_count);
    for (int32_t i = 0; i < node->branch_count; i++) {
        station->branch_kinds |= 1U << node->branches[i].kind;
        plan_exit(run, &station->exits[i], &node->branches[i]);
    }
    if (node->kind == NODE_SOURCE)
        station->source.mark = node->source.mark;
    else if (node->kind == NODE_QUEUE)
        plan_queue(run, station);
    else if (node->kind == NODE_FACILITY)
        plan_facility(run, station);
}

static Route route_of(Station *station)
{
    const Node *node = station->node;
    if (has_single_branch(node))
        return ROUTE_SINGLE;
    double total = 0;
    for (int32_t i = 0; i < node->branch_count; i++) {
        const Branch *branch = &node->branches[i];
        if (branch->kind != BRANCH_PROBABILISTIC || !branch->condition.is_constant ||
            branch->condition.constant <= 0)
            return ROUTE_GENERAL;
        total += branch->condition.constant;
        station->exits[i].threshold = i + 1 < node->branch_count ? total : INFINITY;
    }
    return fabs(total - 1) < PROBABILITY_TOLERANCE ? ROUTE_DRAWN : ROUTE_GENERAL;
}

static bool is_plain(const Node *node)
{
    return !node->is_addressed && !node->resources.count && !code_present(&node->source.mult);
}

static bool is_fixed_amount(const Code *code)
{
    return !code_present(code) || (code->is_constant && code->constant >= 0);
}

static bool has_fixed_claims(const Node *node)
{
    const ResourceUses *uses = &node->resources;
    for (const ResourceUse *use = uses->items; use < uses->items + uses->count; use++)
        if (use->resource.index == NO_INDEX || !is_fixed_amount(&use->acquired) ||
            !is_fixed_amount(&use->arrival_time) || !is_fixed_amount(&use->returned) ||
            !is_fixed_amount(&use->return_time))
            return false;
    return true;
}

static void choose_queue_shortcuts(Station *station)
{
    const Node *node = station->node;
    QueueState *queue = &station->queue;
    BranchKind kind = node->branches->kind;
    if (node->branch_count == 1 && (kind == BRANCH_ALWAYS || kind == BRANCH_CONDITIONAL) &&
        !queue->is_listed && !station->has_resources) {
        queue->sends_to = station->exits->destination;
        queue->condition = node->branches->condition.start;
    }
    Station *next = queue->passes_to;
    if (!next || next->kind != NODE_FACILITY || next->partner)
        return;
    station->partner = next;
    next->partner = station;
    if (is_plain(node) && is_plain(next->node) && !queue->is_listed && !station->has_time &&
        node->queue.discipline.kind == DISCIPLINE_FIFO && !station->exits->collects &&
        !station->exits->actions)
        station->entry = ENTRY_QUEUE;
}

static void choose_shortcuts(Run *run, Station *station)
{
    const Node *node = station->node;
    if (node->kind == NODE_QUEUE) {
        choose_queue_shortcuts(station);
        return;
    }
    station->choosing = (uint8_t)route_of(station);
    if (node->kind == NODE_FACILITY && station->has_resources && has_fixed_claims(node))
        station->facility.fixed_claims =
            REGION_NEW(&run->host.region, Claim, node->resources.count);
    if (!is_plain(node))
        return;
    station->route = station->choosing;
    if (node->kind == NODE_FACILITY || station->has_time)
        station->entry = ENTRY_TIMED;
    else if (station->route != ROUTE_GENERAL)
        station->entry = ENTRY_PASSING;
}

/* Members of a family often have the same exits, and one copy takes less of the cache. */
static void share_exits(Station *station, const Station *before)
{
    if (station->branch_count != before->branch_count)
        return;
    for (int32_t i = 0; i < station->branch_count; i++) {
        const Exit *one = &station->exits[i], *other = &before->exits[i];
        if (one->threshold != other->threshold || one->destination != other->destination ||
            one->collects != other->collects || one->actions || other->actions || one->subscript)
            return;
    }
    station->exits = before->exits;
}

static void plan_stock(Run *run, Stock *stock, const Resource *resource)
{
    stock->resource = resource;
    stock->is_strict = resource->strict;
    list_init(&stock->contenders);
    for (int32_t i = 0; i < resource->user_count && !stock->groups; i++)
        if (resource->users[i].preempts)
            stock->groups = REGION_NEW(&run->host.region, PriorityGroup, resource->group_count);
    for (int32_t i = 0; stock->groups && i < resource->group_count; i++)
        list_init(&stock->groups[i].holders);
}

void plan_run(Run *run)
{
    const Model *model = run->model;
    allocate(run);
    plan_arrays(run);
    list_init(&run->ready);
    list_init(&run->blocked);
    run->calendar.heap_only = run->setup.without_shortcuts;
    for (int32_t i = 0; i < model->program.draw_count; i++)
        run->streams[i] = run_stream(run, model->program.draws[i].stream_key);
    *term_station(run) = (Station){.size = UNLIMITED,
                                   .exact_size = INFINITY,
                                   .index = model->node_count,
                                   .entry = ENTRY_TERM,
                                   .kind = NODE_AUXILIARY,
                                   .is_sized = true};
    for (int32_t i = 0; i < model->resource_count; i++)
        plan_stock(run, &run->stocks[i], &model->resources[i]);
    for (int32_t i = 0; i < model->node_count; i++)
        plan_station(run, i);
    for (int32_t i = 0; i < model->node_count && !run->setup.without_shortcuts; i++) {
        choose_shortcuts(run, &run->stations[i]);
        if (i)
            share_exits(&run->stations[i], &run->stations[i - 1]);
    }
    trackers_prepare(run);
    lookahead_prepare(run);
}
