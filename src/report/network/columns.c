#include "src/report/network/columns.h"

typedef enum { UNSEEN, ON_PATH, FINISHED } Visit;

typedef struct {
    const Graph *graph;
    Arena *arena;
    bool *set_aside;   /* for each link: it does not decide columns */
    int32_t *finished; /* the boxes, each after all that it leads to */
    int32_t finished_count;
    Visit *visits;
    int32_t *links_tried, *path;
} Sorter;

static int32_t *new_box_numbers(const Graph *graph, Arena *arena)
{
    return ARENA_NEW(arena, int32_t, (size_t)graph->box_count + 1);
}

/* The fewest links from a source, counted from 1; 0 for a box that no source reaches. */
static int32_t *find_depths(const Graph *graph, Arena *arena)
{
    int32_t *depths = new_box_numbers(graph, arena), *queue = new_box_numbers(graph, arena);
    int32_t count = 0;
    for (int32_t box = 0; box < graph->box_count; box++)
        if (graph->boxes[box].kind == BOX_SOURCE)
            depths[queue[count++] = box] = 1;
    for (int32_t head = 0; head < count; head++) {
        const Box *box = &graph->boxes[queue[head]];
        for (int32_t i = 0; i < box->link_count; i++) {
            int32_t to = graph->links[box->first_link + i].to;
            if (!depths[to] && TIES[graph->links[box->first_link + i].tie].carries)
                depths[queue[count++] = to] = depths[queue[head]] + 1;
        }
    }
    return depths;
}

/* In a job shop every machine may lead to every queue. Left to the search for loops, the stations
   would be strung out in a row; this keeps them side by side. */
static void set_computed_returns_aside(Sorter *sorter)
{
    const Graph *graph = sorter->graph;
    const int32_t *depths = find_depths(graph, sorter->arena);
    for (int32_t i = 0; i < graph->link_count; i++) {
        const GraphLink *link = &graph->links[i];
        sorter->set_aside[i] = link->computed && link->tie != TIE_RESOURCE &&
                               link->to <= link->from && depths[link->to] <= depths[link->from];
    }
}

/* Columns follow the flow of transactions. A move counts only if it is the one way into a box. */
static void set_side_ties_aside(Sorter *sorter)
{
    const Graph *graph = sorter->graph;
    bool *is_led_to = ARENA_NEW(sorter->arena, bool, (size_t)graph->box_count);
    for (const GraphLink *link = graph->links; link < graph->links + graph->link_count; link++)
        is_led_to[link->to] |= TIES[link->tie].carries && link->tie != TIE_MOVE &&
                               graph->boxes[link->to].kind != BOX_TERM;
    for (int32_t i = 0; i < graph->link_count; i++) {
        const GraphLink *link = &graph->links[i];
        sorter->set_aside[i] |=
            link->tie == TIE_MOVE
                ? is_led_to[link->to]
                : !TIES[link->tie].carries && graph->boxes[link->from].kind != BOX_RESOURCE;
    }
}

/* Depth first, on a stack of its own, since a line may have many thousands of stations. */
static void search_from(Sorter *sorter, int32_t root)
{
    if (sorter->visits[root] != UNSEEN)
        return;
    int32_t length = 0;
    sorter->visits[sorter->path[length++] = root] = ON_PATH;
    while (length) {
        int32_t here = sorter->path[length - 1];
        const Box *box = &sorter->graph->boxes[here];
        if (sorter->links_tried[here] == box->link_count) {
            sorter->visits[here] = FINISHED;
            sorter->finished[sorter->finished_count++] = here;
            length--;
            continue;
        }
        int32_t link = box->first_link + sorter->links_tried[here]++;
        int32_t to = sorter->graph->links[link].to;
        if (sorter->visits[to] == ON_PATH)
            sorter->set_aside[link] = true;
        else if (sorter->visits[to] == UNSEEN && !sorter->set_aside[link])
            sorter->visits[sorter->path[length++] = to] = ON_PATH;
    }
}

static Sorter sort_boxes(const Graph *graph, Arena *arena)
{
    Sorter sorter = {.graph = graph,
                     .arena = arena,
                     .set_aside = ARENA_NEW(arena, bool, (size_t)graph->link_count),
                     .finished = new_box_numbers(graph, arena),
                     .visits = ARENA_NEW(arena, Visit, (size_t)graph->box_count),
                     .links_tried = new_box_numbers(graph, arena),
                     .path = new_box_numbers(graph, arena)};
    set_computed_returns_aside(&sorter);
    set_side_ties_aside(&sorter);
    for (int32_t box = 0; box < graph->box_count; box++)
        if (graph->boxes[box].kind == BOX_SOURCE)
            search_from(&sorter, box);
    for (int32_t box = 0; box < graph->box_count; box++)
        search_from(&sorter, box);
    return sorter;
}

/* Puts each box just after the last that leads to it, and counts those. */
static void push_forward(const Sorter *sorter, int32_t *columns, int32_t *inputs)
{
    const Graph *graph = sorter->graph;
    for (int32_t i = graph->box_count; i-- > 0;) {
        int32_t from = sorter->finished[i];
        const Box *box = &graph->boxes[from];
        for (int32_t link = box->first_link; link < box->first_link + box->link_count; link++) {
            int32_t to = graph->links[link].to;
            if (sorter->set_aside[link])
                continue;
            inputs[to]++;
            if (columns[to] <= columns[from])
                columns[to] = columns[from] + 1;
        }
    }
}

/* Draws a short feeder line up to the place where it joins a longer one. */
static void pull_up(const Sorter *sorter, int32_t *columns, const int32_t *inputs)
{
    const Graph *graph = sorter->graph;
    for (int32_t i = 0; i < graph->box_count; i++) {
        int32_t from = sorter->finished[i], nearest = INT32_MAX, outputs = 0;
        const Box *box = &graph->boxes[from];
        for (int32_t link = box->first_link; link < box->first_link + box->link_count; link++) {
            int32_t to = graph->links[link].to;
            if (sorter->set_aside[link] || to == box->term)
                continue;
            outputs++;
            if (columns[to] < nearest)
                nearest = columns[to];
        }
        if (outputs && outputs >= inputs[from])
            columns[from] = nearest - 1;
        if (box->term != NO_INDEX)
            columns[box->term] = columns[from] + 1;
    }
}

static int32_t find_leader(int32_t *leaders, int32_t box)
{
    while (leaders[box] != box)
        box = leaders[box] = leaders[leaders[box]];
    return box;
}

/* Parts are numbered in the order of their first boxes. */
static int32_t *find_parts(const Graph *graph, Arena *arena, int32_t *part_count)
{
    int32_t *leaders = new_box_numbers(graph, arena), *parts = new_box_numbers(graph, arena);
    for (int32_t box = 0; box < graph->box_count; box++)
        leaders[box] = box;
    for (int32_t i = 0; i < graph->link_count; i++) {
        int32_t a = find_leader(leaders, graph->links[i].from);
        int32_t b = find_leader(leaders, graph->links[i].to);
        leaders[a > b ? a : b] = a > b ? b : a;
    }
    for (int32_t box = 0; box < graph->box_count; box++) {
        int32_t leader = find_leader(leaders, box);
        parts[box] = leader == box ? (*part_count)++ : parts[leader];
    }
    return parts;
}

static void separate_parts(const Graph *graph, Arena *arena, Columns *columns)
{
    const int32_t *parts = find_parts(graph, arena, &columns->part_count);
    int32_t *starts = columns->part_starts = new_box_numbers(graph, arena);
    for (int32_t box = 0; box < graph->box_count; box++)
        if (starts[parts[box] + 1] <= columns->of_box[box])
            starts[parts[box] + 1] = columns->of_box[box] + 1;
    for (int32_t part = 0; part < columns->part_count; part++)
        starts[part + 1] += starts[part];
    for (int32_t box = 0; box < graph->box_count; box++)
        columns->of_box[box] += starts[parts[box]];
    columns->count = starts[columns->part_count];
}

Columns columns_assign(const Graph *graph, Arena *arena)
{
    Columns columns = {.of_box = new_box_numbers(graph, arena)};
    int32_t *inputs = new_box_numbers(graph, arena);
    Sorter sorter = sort_boxes(graph, arena);
    push_forward(&sorter, columns.of_box, inputs);
    pull_up(&sorter, columns.of_box, inputs);
    separate_parts(graph, arena, &columns);
    return columns;
}
