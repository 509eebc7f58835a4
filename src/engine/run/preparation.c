#include "src/engine/run/preparation.h"

#include "lang/probe.h"
#include "src/engine/actions/schedules.h"
#include "src/engine/actions/variables.h"
#include "src/engine/continuous/systems.h"
#include "src/engine/nodes/matching.h"
#include "src/engine/nodes/servers.h"
#include "src/engine/nodes/source.h"
#include "src/engine/routing/choice.h"
#include "src/engine/run/lookahead.h"
#include "src/engine/run/shortcuts.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/periods.h"
#include "src/engine/values/references.h"

static void allocate(Run *run)
{
    const Model *model = run->model;
    Region *region = run->calendar.region = &run->host.region;
    int32_t widest = 1;
    for (const Node *declared = model->nodes; declared < model->nodes + model->node_count;
         declared++) {
        widest = declared->branch_count > widest ? declared->branch_count : widest;
        widest = declared->facility.input.count > widest ? declared->facility.input.count : widest;
    }
    run->attribute_count = model->attribute_count ? model->attribute_count : 1;
    run->cells = REGION_NEW(region, double, model->cell_count + MAX_PROBE_CELLS);
    memcpy(run->cells, model->cells, (size_t)model->cell_count * sizeof(double));
    run->nodes = REGION_NEW(region, NodeState, model->node_count + 1);
    run->resources = REGION_NEW(region, ResourceState, model->resource_count);
    run->variables = REGION_NEW(region, VariableState, model->variable_count);
    run->family_signals = REGION_NEW(region, Signal, model->family_count);
    run->unit_signals = REGION_NEW(region, Signal, model->unit_count);
    run->rows_read = REGION_NEW(region, size_t, model->unit_count);
    run->streams = REGION_NEW(region, Stream, model->program.draw_count);
    run->nobody = transaction_stand_in(run);
    run->saved_attributes = REGION_NEW(region, double, run->attribute_count);
    run->merged = transaction_stand_in(run);
    belongings_of(run, run->merged);
    run->options = REGION_NEW(region, int32_t, widest);
    run->chosen = REGION_NEW(region, int32_t, widest);
    run->open_candidates = REGION_NEW(region, int32_t, widest);
    run->rivals = REGION_NEW(region, int32_t, widest);
    run->copies = REGION_NEW(region, Transaction *, widest);
}

static Stream *new_stream(Run *run, const NodeState *node, uint64_t purpose)
{
    Stream *stream = REGION_NEW(&run->host.region, Stream, 1);
    *stream = run_stream(run, node->declared->stream_key + purpose);
    return stream;
}

static void prepare_exit(Run *run, Exit *exit, const Branch *branch)
{
    if (branch->destination.index != NO_INDEX) {
        exit->destination = reference_node(run, &branch->destination, NULL);
    } else {
        const Family *family = &run->model->families[branch->destination.family];
        exit->computed = REGION_NEW(&run->host.region, ComputedDestination, 1);
        *exit->computed = (ComputedDestination){.low = family->low,
                                                .end = family->low + family->count,
                                                .origin = family->first - family->low,
                                                .family = family};
        formula_prepare(run, &exit->computed->subscript, &branch->destination.subscript);
    }
    if (code_present(&branch->assignments) || branch->collected_count || branch->returns.count)
        exit->actions = branch;
}

/* Which one is picked depends on its rank, and on the units that there are. */
static void listen_for_pick(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    const Holdings *seizes = &declared->queue.seizes;
    if (!seizes->count)
        return;
    if (declared->queue.pick.rank)
        signal_add_reads(run, &node->queue.listener, declared->queue.pick.rank);
    for (const Holding *each = seizes->items; each < seizes->items + seizes->count; each++)
        signal_add_read(run, &node->queue.listener,
                        each->resource.index == NO_INDEX
                            ? (Dependency){READS_FAMILY, each->resource.family}
                            : (Dependency){READS_RESOURCE, each->resource.index});
}

static void prepare_queue(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    QueueState *queue = &node->queue;
    queue->listener.waiter.turn.key = FIRST_QUEUE_TURN + (uint64_t)node->index;
    queue->discipline = declared->queue.discipline;
    if (queue->discipline.kind == DISCIPLINE_RAN || declared->is_addressed)
        queue->placing = new_stream(run, node, STREAM_OF_DISCIPLINE);
    queue->passes_to = branches_are_single(declared) ? node->exits->destination : NULL;
    queue->keeps = declared->queue.merge.kind == MERGE_KEEP;
    queue->times_out = declared->queue.timeout != NULL;
    queue->picks = declared->queue.pick.kind != PICK_HEAD;
    queue->needs.count = declared->queue.seizes.count;
    queue->seizes = queue->needs.count > 0;
    queue->has_extras = queue->keeps || queue->times_out || queue->picks || queue->seizes ||
                        node->has_releases || run->periods || run->class_attribute;
    for (int32_t i = 0; i < declared->branch_count; i++) {
        signal_add_reads(run, &queue->listener, &declared->branches[i].condition);
        signal_add_reads(run, &queue->listener, &declared->branches[i].destination.subscript);
    }
    if (queue->picks)
        listen_for_pick(run, node);
}

static void prepare_facility(Run *run, NodeState *node)
{
    const Rule *input = &node->declared->facility.input;
    node->facility.needs.count = node->declared->resources.count;
    servers_prepare(run, node);
    node->facility.last_input = NO_INDEX;
    if (input->kind == RULE_RAN)
        node->facility.input_stream = new_stream(run, node, STREAM_OF_INPUT);
    node->facility.matcher = input->kind == RULE_MAT ? matching_new(run, input) : NULL;
    for (int32_t i = 0; i < input->count; i++) {
        QueueState *queue = &run->nodes[input->candidates[i].index].queue;
        queue->is_listed = true;
        queue->is_joined |= rule_joins(input);
    }
}

static void prepare_node(Run *run, int32_t index)
{
    NodeState *node = &run->nodes[index];
    const Node *declared = node->declared = &run->model->nodes[index];
    node->index = index;
    node->kind = (uint8_t)declared->kind;
    node->has_time = code_present(&declared->time);
    node->has_resources = declared->resources.count > 0;
    node->has_releases = declared->releases.count > 0;
    node->unpacks = declared->auxiliary.unpacks;
    node->keeps_line = declared->is_addressed;
    node->last_output = NO_INDEX;
    list_init(&node->line.items);
    node_forget_extremes(node);
    node->taken_high = -1;
    node->taken_low = UNLIMITED;
    if (run->class_attribute &&
        (declared->kind == NODE_QUEUE ||
         measure_slot(&run->layout->subjects[index], MEASURE_ENDED) != NO_INDEX))
        node->by_class = REGION_NEW(&run->host.region, ClassFigures, run->layout->class_count);
    formula_prepare(run, &node->time, &declared->time);
    node->exits = REGION_NEW(&run->host.region, Exit, declared->branch_count);
    for (int32_t i = 0; i < declared->branch_count; i++) {
        node->branch_kinds |= 1U << declared->branches[i].kind;
        prepare_exit(run, &node->exits[i], &declared->branches[i]);
    }
    if (node_draws_branches(node))
        node->drawing = run_stream(run, declared->stream_key + STREAM_OF_BRANCHES);
    if (declared->output.kind == RULE_RAN)
        node->selecting = new_stream(run, node, STREAM_OF_OUTPUT);
    if (declared->kind == NODE_SOURCE)
        source_prepare(run, node);
    else if (declared->kind == NODE_QUEUE)
        prepare_queue(run, node);
    else if (declared->kind == NODE_FACILITY)
        prepare_facility(run, node);
}

static void prepare_resource(Run *run, ResourceState *resource, const Resource *declared)
{
    resource->declared = declared;
    resource->common_need = NO_COMMON_NEED;
    resource->least_need = run->setup.without_shortcuts ? -INFINITY : INFINITY;
    resource->is_strict = declared->strict;
    list_init(&resource->contenders);
    for (int32_t i = 0; i < declared->user_count && !resource->groups; i++)
        if (declared->users[i].preempts)
            resource->groups = REGION_NEW(&run->host.region, PriorityGroup, declared->group_count);
    run->has_preemption |= resource->groups != NULL;
    for (int32_t i = 0; resource->groups && i < declared->group_count; i++)
        list_init(&resource->groups[i].holders);
}

void preparation_lay_out(Run *run)
{
    const Model *model = run->model;
    run->grid = time_grid(&model->clock);
    allocate(run);
    run->quick = run->setup.without_shortcuts ? NULL : run->host.quick;
    periods_prepare(run);
    run->class_attribute = run->layout->class_count ? model->classes->attribute : 0;
    list_init(&run->ready);
    list_init(&run->blocked);
    run->calendar.heap_only = run->setup.without_shortcuts;
    for (int32_t i = 0; i < model->program.draw_count; i++)
        run->streams[i] = run_stream(run, model->program.draws[i].stream_key);
    *node_term(run) = (NodeState){.size = UNLIMITED,
                                  .exact_size = INFINITY,
                                  .index = model->node_count,
                                  .entry = ENTRY_TERM,
                                  .kind = NODE_AUXILIARY,
                                  .is_sized = true};
    for (int32_t i = 0; i < model->resource_count; i++)
        prepare_resource(run, &run->resources[i], &model->resources[i]);
    for (int32_t i = 0; i < model->node_count; i++)
        prepare_node(run, i);
    schedules_prepare(run);
    variables_prepare(run);
    systems_prepare(run);
    /* Last, since they rely on knowing all that is watched. */
    if (!run->setup.without_shortcuts)
        shortcuts_choose(run);
    lookahead_prepare(run);
}
