#include "src/report/network/graph.h"

#include "lang/base/string_builder.h"
#include "lang/base/vector.h"

/* One way from a node to a box. */
typedef struct {
    int32_t to;
    int32_t order;
    const Node *node;
    const Branch *branch; /* NULL for reneging */
    bool computed;
} Exit;

typedef struct {
    const Model *model;
    Graph *graph;
    VECTOR(Exit) exits; /* of the box in hand */
    VECTOR(GraphLink) links;
} Builder;

const char *graph_box_kind_name(BoxKind kind)
{
    static const char *const NAMES[] = {[BOX_SOURCE] = "source",
                                        [BOX_QUEUE] = "queue",
                                        [BOX_FACILITY] = "facility",
                                        [BOX_AUXILIARY] = "auxiliary",
                                        [BOX_TERM] = "end"};
    return NAMES[kind];
}

static void add_node_boxes(Graph *graph, const Model *model, int32_t largest_unfolded_family)
{
    static const BoxKind KINDS[] = {[NODE_SOURCE] = BOX_SOURCE,
                                    [NODE_QUEUE] = BOX_QUEUE,
                                    [NODE_FACILITY] = BOX_FACILITY,
                                    [NODE_AUXILIARY] = BOX_AUXILIARY};
    for (int32_t index = 0; index < model->node_count;) {
        const Node *node = &model->nodes[index];
        Box box = {KINDS[node->kind], node->name, node->name, index, 1, .term = NO_INDEX};
        const Family *family = node->family == NO_INDEX ? NULL : &model->families[node->family];
        if (family && family->count > largest_unfolded_family) {
            box.node_count = family->count;
            box.name = arena_format(&graph->arena, "%s(%d-%d)", family->name, family->low,
                                    family->low + family->count - 1);
            box.key = arena_format(&graph->arena, "%s()", family->name);
        }
        while (index < box.first_node + box.node_count)
            graph->box_of_node[index++] = graph->box_count;
        graph->boxes[graph->box_count++] = box;
    }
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

static void add_exits(Builder *builder, Box *box, const Node *node, const Branch *branch)
{
    Graph *graph = builder->graph;
    const Reference *destination = branch ? &branch->destination : &node->queue.renege;
    bool computed = destination->index == NO_INDEX;
    int32_t first, last;
    if (computed) {
        const Family *family = &builder->model->families[destination->family];
        first = graph->box_of_node[family->first];
        last = graph->box_of_node[family->first + family->count - 1];
    } else if (destination->index == NODE_TERM) {
        first = last = term_box(graph, box);
    } else {
        first = last = graph->box_of_node[destination->index];
    }
    for (int32_t to = first; to <= last; to++)
        VECTOR_PUSH(&builder->exits,
                    (Exit){to, (int32_t)builder->exits.count, node, branch, computed});
}

/* Exits that compare equal make one link. */
static int compare_ways(const Exit *a, const Exit *b)
{
    return a->to != b->to ? a->to - b->to : !a->branch - !b->branch;
}

static int compare_exits(const void *left, const void *right)
{
    const Exit *a = left, *b = right;
    int by_way = compare_ways(a, b);
    return by_way ? by_way : a->order - b->order;
}

/* The chance of following the link, if one constant says it for every node; else negative. */
static double common_probability(const Exit *exits, size_t count)
{
    const Exit *previous = NULL;
    for (const Exit *exit = exits; exit < exits + count; exit++) {
        if (exit->branch->kind != BRANCH_PROBABILISTIC)
            continue;
        const Code *probability = &exit->branch->condition;
        if (!probability->is_constant ||
            (previous && (previous->node == exit->node ||
                          previous->branch->condition.constant != probability->constant)))
            return -1;
        previous = exit;
    }
    return previous ? previous->branch->condition.constant : -1;
}

static const char *link_label(Arena *arena, const Exit *exits, size_t count)
{
    static const char *const MARKS[] = {
        [BRANCH_ALWAYS] = "A",        [BRANCH_SELECT] = "S",    [BRANCH_CONDITIONAL] = "C",
        [BRANCH_PROBABILISTIC] = "P", [BRANCH_DEPENDENT] = "D", [BRANCH_EXCLUSIVE] = "E",
        [BRANCH_LAST_CHOICE] = "L"};
    if (!exits->branch)
        return "renege";
    StringBuilder label = {0};
    unsigned kinds_seen = 0;
    double probability = common_probability(exits, count);
    for (const Exit *exit = exits; exit < exits + count; exit++) {
        BranchKind kind = exit->branch->kind;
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

static void gather_exits(Builder *builder, Box *box)
{
    builder->exits.count = 0;
    for (int32_t member = 0; member < box->node_count; member++) {
        const Node *node = &builder->model->nodes[box->first_node + member];
        for (int32_t branch = 0; branch < node->branch_count; branch++)
            add_exits(builder, box, node, &node->branches[branch]);
        if (node->kind == NODE_QUEUE && code_present(&node->time))
            add_exits(builder, box, node, NULL);
    }
    if (builder->exits.count)
        qsort(builder->exits.items, builder->exits.count, sizeof(Exit), compare_exits);
}

static void add_links(Builder *builder, int32_t from)
{
    Box *box = &builder->graph->boxes[from];
    gather_exits(builder, box);
    box->first_link = (int32_t)builder->links.count;
    for (size_t start = 0, count; start < builder->exits.count; start += count) {
        const Exit *exits = &builder->exits.items[start];
        bool computed = true;
        for (count = 0; start + count < builder->exits.count && !compare_ways(exits, exits + count);
             count++)
            computed &= exits[count].computed;
        VECTOR_PUSH(&builder->links,
                    (GraphLink){.from = from,
                                .to = exits->to,
                                .kind = exits->branch ? exits->branch->kind : BRANCH_ALWAYS,
                                .reneging = !exits->branch,
                                .computed = computed,
                                .label = link_label(&builder->graph->arena, exits, count)});
        box->link_count++;
    }
}

Graph *graph_new(const Model *model, int32_t largest_unfolded_family)
{
    Graph *graph = memory_zeroed(1, sizeof *graph);
    graph->box_of_node = ARENA_NEW(&graph->arena, int32_t, (size_t)model->node_count);
    graph->boxes = ARENA_NEW(&graph->arena, Box, 2 * (size_t)model->node_count);
    add_node_boxes(graph, model, largest_unfolded_family);

    Builder builder = {.model = model, .graph = graph};
    for (int32_t box = 0, node_boxes = graph->box_count; box < node_boxes; box++)
        add_links(&builder, box);
    graph->links =
        arena_copy(&graph->arena, builder.links.items, builder.links.count, sizeof(GraphLink));
    graph->link_count = (int32_t)builder.links.count;
    VECTOR_FREE(&builder.exits);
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
    return a->to != b->to ? a->to - b->to : a->reneging - b->reneging;
}

int32_t graph_find_link(const Graph *graph, int32_t node, int32_t destination, bool reneging)
{
    const Box *box = &graph->boxes[graph->box_of_node[node]];
    GraphLink wanted = {.to =
                            destination == NODE_TERM ? box->term : graph->box_of_node[destination],
                        .reneging = reneging};
    const GraphLink *found = bsearch(&wanted, &graph->links[box->first_link],
                                     (size_t)box->link_count, sizeof(GraphLink), compare_links);
    return found ? (int32_t)(found - graph->links) : NO_INDEX;
}
