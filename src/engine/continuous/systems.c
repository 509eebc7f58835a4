#include "src/engine/continuous/systems.h"

#include "lang/model/arrays.h"
#include "src/engine/values/pieces.h"

/* A forest in which each tree is a system. */
typedef struct {
    const Model *model;
    int32_t *state_of_cell; /* from 1; 0 for none */
    int32_t *parents;
    bool *is_joined;      /* for each array: its states are in one tree */
    FlowSystem **systems; /* for each root */
} Partition;

const Code *systems_watched_code(const Node *declared, int32_t number)
{
    if (declared->kind == NODE_QUEUE && number < 2 * declared->branch_count) {
        const Branch *branch = &declared->branches[number / 2];
        return number % 2 ? &branch->destination.subscript : &branch->condition;
    }
    if (declared->kind != NODE_SOURCE || number || declared->source.peak)
        return NULL;
    return declared->source.when ? declared->source.when : declared->source.rate;
}

static Cell first_cell_read(const Model *model, Dependency read)
{
    if (read.kind == READS_ARRAY)
        return model->arrays[read.index].first;
    return read.kind == READS_CELL ? read.index : NO_CELL;
}

int32_t systems_blamed_state(const Run *run, const FlowSystem *system)
{
    for (int32_t i = 0; system->watched && i < system->watched->read_count; i++) {
        int32_t state = flow_state_of(run, first_cell_read(run->model, system->watched->reads[i]));
        if (state != NO_INDEX)
            return state;
    }
    return system->end_blamed;
}

static int32_t root_of(const Partition *partition, int32_t state)
{
    int32_t *parents = partition->parents;
    while (parents[state] != state)
        state = parents[state] = parents[parents[state]];
    return state;
}

/* Either may be NO_INDEX. Gives one of the tree. */
static int32_t join(const Partition *partition, int32_t one, int32_t other)
{
    if (one == NO_INDEX || other == NO_INDEX)
        return one == NO_INDEX ? other : one;
    partition->parents[root_of(partition, other)] = root_of(partition, one);
    return one;
}

static int32_t join_reads(const Partition *partition, int32_t state, const Code *code)
{
    for (const Dependency *read = code->reads; read && read < code->reads + code->read_count;
         read++) {
        Cell cell = first_cell_read(partition->model, *read);
        if (cell == NO_CELL || !partition->state_of_cell[cell])
            continue;
        state = join(partition, state, partition->state_of_cell[cell] - 1);
        if (read->kind != READS_ARRAY || partition->is_joined[read->index])
            continue;
        partition->is_joined[read->index] = true;
        for (int32_t i = 1; i < array_size(&partition->model->arrays[read->index]); i++)
            join(partition, state, partition->state_of_cell[cell + i] - 1);
    }
    return state;
}

/* These two give one of the states that it follows or waits on, or NO_INDEX. */

static int32_t join_variable(const Partition *partition, const Variable *variable)
{
    bool follows = variable->kind == VARIABLE_TIME_BASED && !variable->is_state;
    return follows ? join_reads(partition, NO_INDEX, &variable->value) : NO_INDEX;
}

static int32_t join_node(const Partition *partition, const Node *declared)
{
    int32_t state = NO_INDEX;
    for (int32_t i = 0; systems_watched_code(declared, i); i++)
        if (systems_watched_code(declared, i)->uses & USES_CROSSINGS)
            state = join_reads(partition, state, systems_watched_code(declared, i));
    return state;
}

static FlowSystem *system_of(Run *run, const Partition *partition, int32_t state)
{
    int32_t root = root_of(partition, state);
    if (!partition->systems[root]) {
        FlowSystem *system = partition->systems[root] =
            REGION_NEW(&run->host.region, FlowSystem, 1);
        double length = run->setup.control.length;
        system->waiter.turn.key = FIRST_FLOW_TURN + (uint64_t)state;
        system->spans[PACE_FRESH] = system->spans[PACE_STEADY] =
            1e-3 * (length > 0 && length < INFINITY ? length : 1);
        system->is_straight = true;
        flow_disturb(run, system);
    }
    return partition->systems[root];
}

static void add_track(Run *run, FlowSystem *system, Track *track)
{
    const Code *code = track->code;
    system->tracks = region_with_room(&run->host.region, system->tracks,
                                      (size_t)system->track_count, sizeof(Track *));
    system->tracks[system->track_count++] = track;
    system->is_straight &= !(code->uses & USES_CURVE);
    system->uses_clock |= (code->uses & USES_CLOCK) != 0;
    track->variable->curve = &track->curve;
    for (int32_t i = 0; i < code->read_count; i++)
        if (code->reads[i].kind != READS_CLOCK)
            signal_add_system(run, signal_for(run, code->reads[i]), system);
}

static void add_states(Run *run, const Partition *partition, bool are_integrated)
{
    for (int32_t i = 0; i < run->model->state_count; i++) {
        const ContinuousState *state = &run->model->states[i];
        if (((state->rate.uses & (USES_FLOW | USES_CLOCK)) != 0) != are_integrated)
            continue;
        FlowSystem *system = system_of(run, partition, i);
        run->tracks[i] = (Track){.cell = state->cell,
                                 .code = &state->rate,
                                 .variable = &run->variables[state->variable]};
        add_track(run, system, &run->tracks[i]);
        system->state_count++;
        system->integrated_count += are_integrated;
        system->is_straight &= !are_integrated;
        signal_add_system(run, signal_for_state(run, state->cell), system);
    }
}

static void add_variable(Run *run, FlowSystem *system, VariableState *variable)
{
    Track *track = REGION_NEW(&run->host.region, Track, 1);
    *track = (Track){.code = &variable->declared->value, .variable = variable};
    add_track(run, system, track);
}

static void add_listener(Run *run, FlowSystem *system, NodeState *node)
{
    system->listeners = region_with_room(&run->host.region, system->listeners,
                                         (size_t)system->listener_count, sizeof(NodeState *));
    system->listeners[system->listener_count++] = node;
    systems_listener(node)->system = &system->waiter;
    for (int32_t i = 0; systems_watched_code(node->declared, i); i++)
        system->is_straight &= !(systems_watched_code(node->declared, i)->uses & USES_CURVE);
}

static Partition find_partition(Run *run)
{
    const Model *model = run->model;
    Region *region = &run->host.region;
    Partition partition = {model, REGION_NEW(region, int32_t, model->cell_count),
                           REGION_NEW(region, int32_t, model->state_count),
                           REGION_NEW(region, bool, model->array_count),
                           REGION_NEW(region, FlowSystem *, model->state_count)};
    for (int32_t i = 0; i < model->state_count; i++) {
        partition.state_of_cell[model->states[i].cell] = i + 1;
        partition.parents[i] = i;
    }
    for (int32_t i = 0; i < model->state_count; i++)
        join_reads(&partition, i, &model->states[i].rate);
    for (int32_t i = 0; i < model->variable_count; i++)
        join_variable(&partition, &model->variables[i]);
    for (int32_t i = 0; i < model->node_count; i++)
        join_node(&partition, &model->nodes[i]);
    return partition;
}

void systems_prepare(Run *run)
{
    const Model *model = run->model;
    if (!model->state_count)
        return;
    run->tracks = REGION_NEW(&run->host.region, Track, model->state_count);
    run->noted_pieces = REGION_NEW(&run->host.region, Pieces, 1);
    Partition partition = find_partition(run);
    add_states(run, &partition, true);
    add_states(run, &partition, false);
    for (int32_t i = 0, state; i < model->variable_count; i++)
        if ((state = join_variable(&partition, &model->variables[i])) != NO_INDEX)
            add_variable(run, system_of(run, &partition, state), &run->variables[i]);
    for (int32_t i = 0, state; i < model->node_count; i++)
        if ((state = join_node(&partition, &model->nodes[i])) != NO_INDEX)
            add_listener(run, system_of(run, &partition, state), &run->nodes[i]);
}
