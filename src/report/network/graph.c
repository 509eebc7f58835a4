#include "src/report/network/graph.h"

#include "lang/base/string_builder.h"
#include "lang/base/vector.h"

/* One tie, between two boxes. */
typedef struct {
    int32_t from, to;
    const Tie *tie;
} Way;

typedef struct {
    Graph *graph;
    int32_t *box_of_resource; /* NULL if they have none */
    VECTOR(Way) ways;
    VECTOR(GraphLink) links;
} Builder;

const char *graph_box_kind_name(BoxKind kind)
{
    static const char *const NAMES[] = {
        [BOX_SOURCE] = "source",       [BOX_QUEUE] = "queue", [BOX_FACILITY] = "facility",
        [BOX_AUXILIARY] = "auxiliary", [BOX_TERM] = "end",    [BOX_RESOURCE] = "resource"};
    return NAMES[kind];
}

/* Makes a box stand for its whole family, if that is large. Returns how many it stands for. */
static int32_t fold(Graph *graph, Box *box, const Model *model, int32_t index, int32_t largest)
{
    const Family *family = index == NO_INDEX ? NULL : &model->families[index];
    if (!family || family->count <= largest)
        return 1;
    box->name = arena_format(&graph->arena, "%s(%d-%d)", family->name, family->low,
                             family->low + family->count - 1);
    box->key = arena_format(&graph->arena, "%s()", family->name);
    return family->count;
}

static void add_node_boxes(Graph *graph, const Model *model, int32_t largest_unfolded_family)
{
    static const BoxKind KINDS[] = {[NODE_SOURCE] = BOX_SOURCE,
                                    [NODE_QUEUE] = BOX_QUEUE,
                                    [NODE_FACILITY] = BOX_FACILITY,
                                    [NODE_AUXILIARY] = BOX_AUXILIARY};
    graph->box_of_node = ARENA_NEW(&graph->arena, int32_t, (size_t)model->node_count);
    for (int32_t index = 0; index < model->node_count;) {
        const Node *node = &model->nodes[index];
        Box box = {KINDS[node->kind], node->name, node->name, index, .term = NO_INDEX};
        box.node_count = fold(graph, &box, model, node->family, largest_unfolded_family);
        while (index < box.first_node + box.node_count)
            graph->box_of_node[index++] = graph->box_count;
        graph->boxes[graph->box_count++] = box;
    }
}

static int32_t *add_resource_boxes(Graph *graph, const Model *model,
                                   int32_t largest_unfolded_family)
{
    int32_t *boxes = ARENA_NEW(&graph->arena, int32_t, (size_t)model->resource_count);
    for (int32_t index = 0; index < model->resource_count;) {
        const Resource *resource = &model->resources[index];
        Box box = {BOX_RESOURCE, resource->name, resource->name, .term = NO_INDEX,
                   .first_resource = index};
        box.resource_count = fold(graph, &box, model, resource->family, largest_unfolded_family);
        box.key = arena_format(&graph->arena, "RESOURCE:%s", box.key);
        while (index < box.first_resource + box.resource_count)
            boxes[index++] = graph->box_count;
        graph->boxes[graph->box_count++] = box;
    }
    return boxes;
}

static int32_t term_box(Graph *graph, Box *box)
{
    if (box->term == NO_INDEX) {
        box->term = graph->box_count++;
        graph->boxes[box->term] = (Box){.kind = BOX_TERM,
                                        .name = "TERM",
                                        .key = arena_format(&graph->arena, "TERM:%s", box->key),
                                        .first_node = box->first_node,
                                        .node_count = box->node_count,
                                        .term = NO_INDEX};
    }
    return box->term;
}

static void add_ways(Builder *builder, const Tie *tie)
{
    Graph *graph = builder->graph;
    const int32_t *starts = tie->from.is_resource ? builder->box_of_resource : graph->box_of_node;
    const int32_t *ends = tie->to.is_resource ? builder->box_of_resource : graph->box_of_node;
    if (!starts || !ends)
        return;
    for (int32_t from = starts[tie->from.first];
         from <= starts[tie->from.first + tie->from.count - 1]; from++) {
        if (tie->to.first == NODE_TERM) {
            VECTOR_PUSH(&builder->ways, (Way){from, term_box(graph, &graph->boxes[from]), tie});
            continue;
        }
        for (int32_t to = ends[tie->to.first]; to <= ends[tie->to.first + tie->to.count - 1]; to++)
            VECTOR_PUSH(&builder->ways, (Way){from, to, tie});
    }
}

static int compare_ends(const void *left, const void *right)
{
    const Way *a = left, *b = right;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

/* Ways that compare equal make one link. */
static int compare_ways(const Way *a, const Way *b)
{
    int by_ends = compare_ends(a, b);
    return by_ends ? by_ends : (int)a->tie->kind - (int)b->tie->kind;
}

static int compare_in_order(const void *left, const void *right)
{
    const Way *a = left, *b = right;
    int by_way = compare_ways(a, b);
    return by_way ? by_way : (a->tie > b->tie) - (a->tie < b->tie);
}

/* The chance of following the link, if one constant says it for every node; else negative. */
static double common_probability(const Way *ways, size_t count)
{
    const Way *previous = NULL;
    for (const Way *way = ways; way < ways + count; way++) {
        if (way->tie->branch->kind != BRANCH_PROBABILISTIC)
            continue;
        const Code *probability = &way->tie->branch->condition;
        if (!probability->is_constant ||
            (previous && (previous->tie->from.first == way->tie->from.first ||
                          previous->tie->branch->condition.constant != probability->constant)))
            return -1;
        previous = way;
    }
    return previous ? previous->tie->branch->condition.constant : -1;
}

static const char *link_label(Arena *arena, const Way *ways, size_t count)
{
    static const char *const MARKS[] = {
        [BRANCH_ALWAYS] = "A",        [BRANCH_SELECT] = "S",    [BRANCH_CONDITIONAL] = "C",
        [BRANCH_PROBABILISTIC] = "P", [BRANCH_DEPENDENT] = "D", [BRANCH_EXCLUSIVE] = "E",
        [BRANCH_LAST_CHOICE] = "L"};
    if (ways->tie->kind != TIE_BRANCH)
        return TIES[ways->tie->kind].label;
    StringBuilder label = {0};
    unsigned kinds_seen = 0;
    double probability = common_probability(ways, count);
    for (const Way *way = ways; way < ways + count; way++) {
        BranchKind kind = way->tie->branch->kind;
        if (kinds_seen >> kind & 1U)
            continue;
        string_format(&label, "%s%s", kinds_seen ? ", " : "", MARKS[kind]);
        if (kind == BRANCH_PROBABILISTIC && probability >= 0)
            string_format(&label, " %.3g", probability);
        kinds_seen |= 1U << kind;
    }
    const char *text =
        kinds_seen == 1U << BRANCH_ALWAYS ? "" : arena_format(arena, "%s", label.text);
    string_free(&label);
    return text;
}

/* The first of all the ways from one box to another, or NULL. */
static const Way *first_way(const Builder *builder, int32_t from, int32_t to)
{
    size_t low = 0, high = builder->ways.count;
    Way wanted = {from, to, NULL};
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_ends(&builder->ways.items[middle], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    const Way *way = &builder->ways.items[low];
    return low < builder->ways.count && compare_ends(way, &wanted) == 0 ? way : NULL;
}

/* Two boxes that a line already joins need no second one to say that they are related. */
static bool is_worth_drawing(const Builder *builder, const Way *way)
{
    TieKind kind = way->tie->kind;
    if (kind == TIE_MOVE)
        return way->from != way->to || builder->graph->boxes[way->from].node_count > 1;
    if (kind != TIE_CONDITION && kind != TIE_CONTROL)
        return true;
    const Way *back = first_way(builder, way->to, way->from);
    return way->from != way->to && first_way(builder, way->from, way->to) == way &&
           !(back && (TIES[back->tie->kind].carries ||
                      (kind == TIE_CONDITION && back->tie->kind == TIE_CONTROL)));
}

static void add_links(Builder *builder)
{
    Graph *graph = builder->graph;
    for (size_t start = 0, count; start < builder->ways.count; start += count) {
        const Way *ways = &builder->ways.items[start];
        bool computed = true;
        for (count = 0; start + count < builder->ways.count && !compare_ways(ways, ways + count);
             count++)
            computed &= ways[count].tie->from.is_computed || ways[count].tie->to.is_computed;
        if (!is_worth_drawing(builder, ways))
            continue;
        Box *box = &graph->boxes[ways->from];
        if (box->link_count++ == 0)
            box->first_link = (int32_t)builder->links.count;
        VECTOR_PUSH(&builder->links,
                    (GraphLink){.from = ways->from,
                                .to = ways->to,
                                .tie = ways->tie->kind,
                                .kind = ways->tie->branch ? ways->tie->branch->kind : BRANCH_ALWAYS,

                                .computed = computed,
                                .label = link_label(&graph->arena, ways, count)});
    }
}

Graph *graph_with_ties(const Model *model, int32_t largest_unfolded_family, unsigned ties)
{
    Graph *graph = memory_zeroed(1, sizeof *graph);
    graph->boxes = ARENA_NEW(&graph->arena, Box,
                             2 * (size_t)model->node_count + (size_t)model->resource_count);
    add_node_boxes(graph, model, largest_unfolded_family);
    Builder builder = {.graph = graph};
    if (ties >> TIE_RESOURCE & 1U)
        builder.box_of_resource = add_resource_boxes(graph, model, largest_unfolded_family);

    Ties found = ties_find(model, ties);
    for (size_t i = 0; i < found.count; i++)
        add_ways(&builder, &found.items[i]);
    if (builder.ways.count)
        qsort(builder.ways.items, builder.ways.count, sizeof(Way), compare_in_order);
    add_links(&builder);
    graph->links =
        arena_copy(&graph->arena, builder.links.items, builder.links.count, sizeof(GraphLink));
    graph->link_count = (int32_t)builder.links.count;
    VECTOR_FREE(&found);
    VECTOR_FREE(&builder.ways);
    VECTOR_FREE(&builder.links);
    return graph;
}

void graph_free(Graph *graph)
{
    if (!graph)
        return;
    arena_free(&graph->arena);
    free(graph);
}

static int compare_links(const void *left, const void *right)
{
    const GraphLink *a = left, *b = right;
    return a->to != b->to ? a->to - b->to : (int)a->tie - (int)b->tie;
}

int32_t graph_link_between(const Graph *graph, int32_t node, int32_t destination, TieKind tie)
{
    const Box *box = &graph->boxes[graph->box_of_node[node]];
    GraphLink wanted = {
        .to = destination == NODE_TERM ? box->term : graph->box_of_node[destination], .tie = tie};
    const GraphLink *found = bsearch(&wanted, &graph->links[box->first_link],
                                     (size_t)box->link_count, sizeof(GraphLink), compare_links);
    return found ? (int32_t)(found - graph->links) : NO_INDEX;
}
