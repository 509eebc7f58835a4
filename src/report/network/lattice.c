#include "src/report/network/lattice.h"

#include "lang/base/vector.h"

/* Columns passed, over all links. It bounds the time and memory that a tangled graph takes. */
enum { LANE_BUDGET = 50000 };

typedef struct {
    Vertex *ends[SIDES];
} Edge;

typedef VECTOR(Edge) Edges;

static int32_t link_span(const Lattice *lattice, const GraphLink *link)
{
    return lattice->columns.of_box[link->to] - lattice->columns.of_box[link->from];
}

bool lattice_is_loop(const Lattice *lattice, const GraphLink *link)
{
    return link_span(lattice, link) <= 0;
}

Lane *lattice_lane(const Lattice *lattice, const GraphLink *link)
{
    int32_t span = link_span(lattice, link);
    if (span == 1 || abs(span) > lattice->longest_laned)
        return NULL;
    return &lattice->lanes[2 * (size_t)link->to + lattice_is_loop(lattice, link)];
}

static int32_t choose_longest_laned(const Lattice *lattice, const Graph *graph)
{
    for (int32_t longest = lattice->columns.count;; longest /= 2) {
        int64_t passed = 0;
        for (int32_t i = 0; i < graph->link_count; i++) {
            int32_t length = abs(link_span(lattice, &graph->links[i]));
            if (length > 1 && length <= longest)
                passed += length;
        }
        if (passed <= LANE_BUDGET)
            return longest;
    }
}

/* A lane reaches as far from its box as the longest link that follows it. */
static void measure_lanes(Lattice *lattice, const Graph *graph)
{
    for (const GraphLink *link = graph->links; link < graph->links + graph->link_count; link++) {
        Lane *lane = lattice_lane(lattice, link);
        int32_t span = link_span(lattice, link), count = abs(span - 1);
        if (lane && count > lane->count) {
            lane->count = count;
            lane->first_column = lattice->columns.of_box[link->to] - (span > 0 ? count : 0);
        }
    }
}

static void add_lane(Lattice *lattice, Lane *lane, Edges *edges)
{
    lane->vertices = ARENA_NEW(&lattice->arena, Vertex, (size_t)lane->count);
    for (int32_t i = 0; i < lane->count; i++) {
        lane->vertices[i] =
            (Vertex){.is_minor = true, .column = lane->first_column + i, .height = 1};
        if (i > 0)
            VECTOR_PUSH(edges, (Edge){{&lane->vertices[i - 1], &lane->vertices[i]}});
    }
}

static void add_link(Lattice *lattice, const GraphLink *link, Edges *edges)
{
    Vertex *from = &lattice->boxes[link->from], *to = &lattice->boxes[link->to];
    Lane *lane = lattice_lane(lattice, link);
    if (!lane) {
        if (link_span(lattice, link) == 1)
            VECTOR_PUSH(edges, (Edge){{from, to}});
        return;
    }
    bool is_loop = lattice_is_loop(lattice, link);
    if (!lane->vertices) {
        add_lane(lattice, lane, edges);
        if (!is_loop)
            VECTOR_PUSH(edges, (Edge){{&lane->vertices[lane->count - 1], to}});
    }
    if (is_loop) {
        lane->vertices[from->column - lane->first_column].anchor = from;
        lane->vertices[0].anchor = to;
    } else {
        VECTOR_PUSH(edges, (Edge){{from, &lane->vertices[from->column + 1 - lane->first_column]}});
    }
}

/* Lists are filled in two passes: the first only counts, and the second makes room. */
static void add_to_list(Arena *arena, Vertices *list, Vertex *vertex, bool counting)
{
    if (counting) {
        list->count++;
        return;
    }
    if (!list->items) {
        list->items = ARENA_NEW(arena, Vertex *, (size_t)list->count);
        list->count = 0;
    }
    list->items[list->count++] = vertex;
}

static void add_to_column(Lattice *lattice, Vertex *vertex, bool counting)
{
    Vertices *rows = &lattice->rows[vertex->column];
    add_to_list(&lattice->arena, rows, vertex, counting);
    vertex->row = rows->count - 1;
}

static void fill_lists(Lattice *lattice, const Graph *graph, const Edges *edges, bool counting)
{
    for (int32_t box = 0; box < graph->box_count; box++)
        add_to_column(lattice, &lattice->boxes[box], counting);
    for (int32_t lane = 0; lane < 2 * graph->box_count; lane++)
        for (int32_t i = 0; i < lattice->lanes[lane].count; i++)
            add_to_column(lattice, &lattice->lanes[lane].vertices[i], counting);
    for (size_t i = 0; i < edges->count; i++) {
        Vertex *left = edges->items[i].ends[SIDE_LEFT], *right = edges->items[i].ends[SIDE_RIGHT];
        add_to_list(&lattice->arena, &left->neighbours[SIDE_RIGHT], right, counting);
        add_to_list(&lattice->arena, &right->neighbours[SIDE_LEFT], left, counting);
    }
}

void lattice_build(Lattice *lattice, const Graph *graph, const LayoutSize *sizes)
{
    *lattice = (Lattice){0};
    Arena *arena = &lattice->arena;
    lattice->columns = columns_assign(graph, arena);
    lattice->rows = ARENA_NEW(arena, Vertices, (size_t)lattice->columns.count);
    lattice->boxes = ARENA_NEW(arena, Vertex, (size_t)graph->box_count);
    lattice->lanes = ARENA_NEW(arena, Lane, 2 * (size_t)graph->box_count);
    for (int32_t box = 0; box < graph->box_count; box++)
        lattice->boxes[box] = (Vertex){.is_box = true,
                                       .is_minor = graph->boxes[box].kind == BOX_TERM ||
                                                   graph->boxes[box].kind == BOX_RESOURCE,
                                       .column = lattice->columns.of_box[box],
                                       .height = sizes[box].height};
    lattice->longest_laned = choose_longest_laned(lattice, graph);
    measure_lanes(lattice, graph);

    Edges edges = {0};
    for (int32_t i = 0; i < graph->link_count; i++)
        add_link(lattice, &graph->links[i], &edges);
    fill_lists(lattice, graph, &edges, true);
    fill_lists(lattice, graph, &edges, false);
    VECTOR_FREE(&edges);
}
