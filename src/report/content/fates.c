#include "src/report/content/fates.h"

#include "src/report/network/ties.h"

/* Beside the fates: nothing has happened to it yet. */
enum { FRESH = 16 };

/* A computed subscript stands for a whole family. Each family has two vertices after the nodes, one
   to enter and one to leave by, so that the edges do not grow with the square of its size. */
typedef struct {
    int32_t ends[2];
    const Tie *tie; /* NULL between a family and its members */
} Edge;

typedef enum { FORWARD, BACKWARD } Direction;

typedef struct {
    const Model *model;
    Arena *arena;
    VECTOR(Edge) edges;
    int32_t vertex_count;
    bool delays_serve; /* it has no facility, or its resources are held through delays */
    uint8_t *leads_to_service;
} Flow;

static bool serves(const Flow *flow, int32_t vertex)
{
    if (vertex >= flow->model->node_count)
        return false;
    const Node *node = &flow->model->nodes[vertex];
    return node->kind == NODE_FACILITY ||
           (node->kind == NODE_AUXILIARY && flow->delays_serve && code_present(&node->time));
}

static int32_t way_into(const Model *model, int32_t family)
{
    return model->node_count + 2 * family;
}

static int32_t vertex_of(const Model *model, TieEnd end, bool is_left)
{
    return end.is_computed ? way_into(model, model->nodes[end.first].family) + is_left : end.first;
}

static void add_edges(Flow *flow, const Ties *ties)
{
    const Model *model = flow->model;
    for (const Tie *tie = ties->items; tie && tie < ties->items + ties->count; tie++)
        if (tie->to.first != NODE_TERM)
            VECTOR_PUSH(
                &flow->edges,
                (Edge){{vertex_of(model, tie->from, true), vertex_of(model, tie->to, false)}, tie});
    for (int32_t node = 0; node < model->node_count; node++) {
        if (model->nodes[node].family == NO_INDEX)
            continue;
        int32_t way_in = way_into(model, model->nodes[node].family);
        VECTOR_PUSH(&flow->edges, (Edge){{way_in, node}, NULL});
        VECTOR_PUSH(&flow->edges, (Edge){{node, way_in + 1}, NULL});
    }
}

static bool leads_to_service(const Flow *flow, const Reference *destination)
{
    if (destination->index == NODE_TERM)
        return false;
    return flow->leads_to_service[destination->index == NO_INDEX
                                      ? way_into(flow->model, destination->family)
                                      : destination->index];
}

static bool reads_nodes(const Code *code)
{
    for (int32_t i = 0; i < code->read_count; i++)
        if (code->reads[i].kind == READS_NODE || code->reads[i].kind == READS_FAMILY ||
            code->reads[i].kind == READS_RESOURCE)
            return true;
    return false;
}

/* What becomes of fresh transactions on a branch that leads to no service. */
static unsigned fate_of_leaving(const Flow *flow, const Node *node, const Branch *taken)
{
    if (taken->kind == BRANCH_ALWAYS || taken->kind == BRANCH_DEPENDENT)
        return 0;
    bool had_a_way = false, is_random = false, looks = taken->kind == BRANCH_EXCLUSIVE;
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++) {
        had_a_way |= leads_to_service(flow, &branch->destination);
        is_random |= branch->kind == BRANCH_PROBABILISTIC || branch->condition.uses & USES_CHANCE;
        looks |= reads_nodes(&branch->condition);
    }
    if (!had_a_way)
        return 0;
    return is_random && !looks ? FATE_PASSED_BY : FATE_TURNED_AWAY;
}

/* Of those that leave a node by a branch, given the fates of those that came in. */
static unsigned fates_on_branch(const Flow *flow, int32_t node, const Branch *branch,
                                unsigned fates)
{
    if (serves(flow, node))
        return FATE_SERVED;
    if (!(fates & FRESH) || leads_to_service(flow, &branch->destination))
        return fates;
    return (fates & ~(unsigned)FRESH) | fate_of_leaving(flow, &flow->model->nodes[node], branch);
}

static unsigned pass_fates(const Flow *flow, const Edge *edge, unsigned fates)
{
    if (!edge->tie || edge->tie->kind == TIE_MOVE)
        return fates;
    return edge->tie->branch ? fates_on_branch(flow, edge->ends[FORWARD], edge->tie->branch, fates)
                             : FATE_GAVE_UP;
}

/* Adds to each vertex's set what its edges bring, until nothing changes. */
static void spread(const Flow *flow, Direction direction, uint8_t *sets)
{
    size_t *heads = ARENA_NEW(flow->arena, size_t, (size_t)flow->vertex_count);
    size_t *nexts = ARENA_NEW(flow->arena, size_t, flow->edges.count + 1);
    for (size_t i = 0; i < flow->edges.count; i++) {
        size_t *head = &heads[flow->edges.items[i].ends[direction]];
        nexts[i + 1] = *head;
        *head = i + 1;
    }
    VECTOR(int32_t) changed = {0};
    for (int32_t vertex = 0; vertex < flow->vertex_count; vertex++)
        VECTOR_PUSH(&changed, vertex);
    while (flow->edges.items && changed.count) {
        int32_t vertex = changed.items[--changed.count];
        for (size_t at = heads[vertex]; at; at = nexts[at]) {
            const Edge *edge = &flow->edges.items[at - 1];
            int32_t other = edge->ends[!direction];
            unsigned brought =
                direction == FORWARD ? pass_fates(flow, edge, sets[vertex]) : sets[vertex];
            if (brought & ~(unsigned)sets[other]) {
                sets[other] |= (uint8_t)brought;
                VECTOR_PUSH(&changed, other);
            }
        }
    }
    VECTOR_FREE(&changed);
}

static bool delays_serve(const Model *model)
{
    bool has_facility = false;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (node->queue.seizes.count)
            return true;
        has_facility |= node->kind == NODE_FACILITY;
    }
    return !has_facility;
}

const uint8_t *fates_of_nodes(Arena *arena, const Model *model)
{
    Flow flow = {model, arena, .vertex_count = way_into(model, model->family_count),
                 .delays_serve = delays_serve(model)};
    Ties ties = ties_find(model, 1U << TIE_BRANCH | 1U << TIE_RENEGING | 1U << TIE_PREEMPTION |
                                     1U << TIE_MOVE);
    add_edges(&flow, &ties);
    flow.leads_to_service = ARENA_NEW(arena, uint8_t, (size_t)flow.vertex_count);
    uint8_t *arriving = ARENA_NEW(arena, uint8_t, (size_t)flow.vertex_count);
    for (int32_t node = 0; node < model->node_count; node++) {
        flow.leads_to_service[node] = serves(&flow, node);
        arriving[node] = model->nodes[node].kind == NODE_SOURCE ? FRESH : 0;
    }
    spread(&flow, BACKWARD, flow.leads_to_service);
    spread(&flow, FORWARD, arriving);

    uint8_t *ending = ARENA_NEW(arena, uint8_t, (size_t)model->node_count);
    for (const Tie *tie = ties.items; tie && tie < ties.items + ties.count; tie++)
        if (tie->branch && tie->to.first == NODE_TERM)
            ending[tie->from.first] |= (uint8_t)fates_on_branch(&flow, tie->from.first, tie->branch,
                                                                arriving[tie->from.first]);
    VECTOR_FREE(&ties);
    VECTOR_FREE(&flow.edges);
    return ending;
}
