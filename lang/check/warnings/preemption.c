/*
 * Facilities that can preempt one another in a ring do so for ever, at one instant. The ring is
 * sought in a graph of facilities and priority groups, which stays as small as the model: a
 * facility leads to the group below each that it preempts from, and a group to its members and to
 * the next group down.
 */
#include "lang/check/warnings/preemption.h"

#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/model/finding.h"

typedef struct {
    int32_t to, resource;
    int32_t next; /* another edge from the same vertex, or NO_INDEX */
} Edge;

typedef enum { UNSEEN, ON_PATH, LEFT_BEHIND } Visit;

typedef struct {
    int32_t edge;    /* the one to follow next, or NO_INDEX */
    int32_t earlier; /* on the path */
    Visit visit;
} Vertex;

/* The model's nodes come first among the vertices. */
typedef struct {
    Vertex *vertices;
    VECTOR(Edge) edges;
} Graph;

static void join(Graph *graph, int32_t from, int32_t to, int32_t resource)
{
    VECTOR_PUSH(&graph->edges, (Edge){to, resource, graph->vertices[from].edge});
    graph->vertices[from].edge = (int32_t)graph->edges.count - 1;
}

static void join_facility(const Checker *checker, Graph *graph, int32_t facility,
                          const int32_t *first_groups)
{
    const ResourceUses *uses = &checker->draft->nodes.items[facility].resources;
    for (const ResourceUse *use = uses->items; use && use < uses->items + uses->count; use++) {
        int32_t index = use->resource.index;
        if (index == NO_INDEX || (use->acquired.is_constant && use->acquired.constant <= 0))
            continue;
        const Resource *resource = &checker->draft->resources.items[index];
        ResourceUser user = model_resource_user(resource, facility);
        join(graph, first_groups[index] + user.group, facility, index);
        if (user.preempts && user.group + 1 < resource->group_count)
            join(graph, facility, first_groups[index] + user.group + 1, index);
    }
}

static Graph make_graph(Checker *checker)
{
    Arena *arena = checker->scratch;
    int32_t *first_groups = ARENA_NEW(arena, int32_t, checker->draft->resources.count);
    int32_t count = (int32_t)checker->draft->nodes.count;
    for (size_t i = 0; i < checker->draft->resources.count; i++) {
        first_groups[i] = count;
        count += checker->draft->resources.items[i].group_count;
    }
    Graph graph = {.vertices = ARENA_NEW(arena, Vertex, (size_t)count)};
    for (int32_t i = 0; i < count; i++)
        graph.vertices[i] = (Vertex){NO_INDEX, NO_INDEX, UNSEEN};
    for (int32_t i = 0; i < (int32_t)checker->draft->resources.count; i++)
        for (int32_t group = 1; group < checker->draft->resources.items[i].group_count; group++)
            join(&graph, first_groups[i] + group - 1, first_groups[i] + group, i);
    for (int32_t i = 0; i < (int32_t)checker->draft->nodes.count; i++)
        if (checker->draft->nodes.items[i].kind == NODE_FACILITY &&
            checker->draft->nodes.items[i].resources.count)
            join_facility(checker, &graph, i, first_groups);
    return graph;
}

/* A vertex on a ring, which each vertex's `edge` then follows; or NO_INDEX. */
static int32_t find_ring(Graph *graph, int32_t at)
{
    while (at != NO_INDEX) {
        Vertex *vertex = &graph->vertices[at];
        if (vertex->edge == NO_INDEX) {
            vertex->visit = LEFT_BEHIND;
            at = vertex->earlier;
            continue;
        }
        vertex->visit = ON_PATH;
        const Edge *edge = &graph->edges.items[vertex->edge];
        Vertex *next = &graph->vertices[edge->to];
        if (next->visit == ON_PATH)
            return at;
        if (next->visit == LEFT_BEHIND) {
            vertex->edge = edge->next;
            continue;
        }
        next->earlier = at;
        at = edge->to;
    }
    return NO_INDEX;
}

static const Edge *edge_from(const Graph *graph, int32_t vertex)
{
    return &graph->edges.items[graph->vertices[vertex].edge];
}

static int32_t next_facility(const Checker *checker, const Graph *graph, int32_t vertex)
{
    do
        vertex = edge_from(graph, vertex)->to;
    while (vertex >= (int32_t)checker->draft->nodes.count);
    return vertex;
}

void warnings_of_mutual_preemption(Checker *checker)
{
    Graph graph = make_graph(checker);
    int32_t ring = NO_INDEX;
    for (int32_t i = 0; i < (int32_t)checker->draft->nodes.count && ring == NO_INDEX; i++)
        if (graph.vertices[i].visit == UNSEEN)
            ring = find_ring(&graph, i);
    if (ring != NO_INDEX) {
        const Node *nodes = checker->draft->nodes.items;
        const Resource *resources = checker->draft->resources.items;
        int32_t first = next_facility(checker, &graph, ring);
        int32_t second = next_facility(checker, &graph, first);
        int32_t third = next_facility(checker, &graph, second);
        const Resource *contrary = &resources[edge_from(&graph, second)->resource];
        check_warn(
            checker, contrary->span,
            "%s preempts %s for %s, but %s preempts %s for %s%s. They may do so without end, and "
            "stop the clock; rank them alike in every resource",
            nodes[first].name, nodes[second].name,
            resources[edge_from(&graph, first)->resource].name, nodes[second].name,
            nodes[third].name, contrary->name, third == first ? "" : ", and so on in a ring");
    }
    VECTOR_FREE(&graph.edges);
}
