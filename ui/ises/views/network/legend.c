#include "ui/ises/views/network/legend.h"

#include "lang/vocabulary/terms.h"
#include "ui/ises/views/network/figures/class_marks.h"
#include "ui/ises/views/network/figures/fields.h"
#include "ui/ises/views/network/figures/gauges.h"
#include "ui/ises/views/network/figures/outlines.h"
#include "ui/ises/views/network/scene/links.h"

#include <stdlib.h>

enum { GAP = 2, MOST_ROWS = 3 };

typedef struct {
    Surface surface;
    Point next;
    Point sign; /* where the last entry's sign goes */
} Legend;

/* Draws the words, and leaves room before them for what they explain. */
static void add_entry(Legend *legend, int sign_width, const char *words)
{
    int width = sign_width + 1 + text_width(words);
    if (legend->next.x > 1 && legend->next.x + width > legend->surface.width)
        legend->next = (Point){1, legend->next.y + 1};
    legend->sign = legend->next;
    draw_text(legend->surface, legend->sign.x + sign_width + 1, legend->sign.y, STYLE_FAINT, words);
    legend->next.x += width + GAP;
}

static void add_sign(Legend *legend, Style style, const char *sign, const char *words)
{
    add_entry(legend, text_width(sign), words);
    draw_text(legend->surface, legend->sign.x, legend->sign.y, style, sign);
}

static void add_classes(Legend *legend, const Model *model)
{
    for (int32_t i = 0; model->classes_count && i < model->classes->count; i++) {
        add_sign(legend, STYLE_PLAIN, "▮", model->classes->names[i]);
        class_mark(legend->surface, legend->sign, model, i + 1);
    }
}

static void add_states(Legend *legend, const Model *model, const Run *run)
{
    unsigned states = 0;
    bool has_lost = false, has_facility = false;
    for (int32_t i = 0; i < model->node_count; i++) {
        states |= gauge_states_of(&model->nodes[i]);
        has_facility |= model->nodes[i].kind == NODE_FACILITY;
        has_lost |= inspect_node(run, i).lost > 0;
    }
    for (ServerState state = 0; state < SERVER_STATES; state++) {
        if (!(states >> state & 1U))
            continue;
        add_entry(legend, 1, gauge_state_name(state));
        if (legend->surface.canvas)
            gauge_draw_server(legend->surface, legend->sign, state);
    }
    if (has_lost)
        add_sign(legend, STYLE_RED, "×", "lost");
    if (has_facility)
        add_sign(legend, STYLE_FAINT, "%", "utilization");
}

static void add_shapes(Legend *legend, const Graph *graph)
{
    unsigned kinds = 0;
    for (int32_t box = 0; box < graph->box_count; box++)
        kinds |= 1U << graph->boxes[box].kind;
    for (BoxKind kind = 0; kind <= BOX_RESOURCE; kind++) {
        if (!(kinds >> kind & 1U) || kind == BOX_TERM)
            continue;
        add_entry(legend, OUTLINE_SAMPLE_WIDTH,
                  kind == BOX_RESOURCE ? "resource, in use/all" : graph_box_kind_name(kind));
        if (legend->surface.canvas)
            outline_draw_sample(legend->surface, legend->sign, kind);
    }
}

static void add_links(Legend *legend, const Graph *graph)
{
    unsigned kinds = 0, ties = 0;
    for (int32_t link = 0; link < graph->link_count; link++) {
        kinds |= 1U << graph->links[link].kind;
        ties |= 1U << graph->links[link].tie;
    }
    for (BranchKind kind = BRANCH_SELECT; kind <= BRANCH_LAST_CHOICE; kind++)
        if (kinds >> kind & 1U)
            add_sign(legend, STYLE_CYAN, TERM_BRANCH_TYPES[kind].word,
                     field_branch_kind_name(kind));
    for (TieKind tie = TIE_BRANCH + 1; tie < TIE_KINDS; tie++) {
        if (!(ties >> tie & 1U))
            continue;
        char *words = memory_format("%s%s%s", TIES[tie].label, *TIES[tie].label ? ": " : "",
                                    TIES[tie].meaning);
        add_entry(legend, LINK_SAMPLE_WIDTH, words);
        links_draw_sample(legend->surface, legend->sign, tie);
        free(words);
    }
}

/* Returns the rows that all of it needs. */
static int add_all(Surface surface, const Scene *scene, const Run *run)
{
    Legend legend = {surface, .next = {1, 0}};
    if (run) {
        add_classes(&legend, scene->model);
        add_states(&legend, scene->model, run);
    } else {
        add_shapes(&legend, scene->graph);
    }
    add_links(&legend, scene->graph);
    return legend.next.y + 1;
}

int legend_height(const Scene *scene, const Run *run, int width)
{
    return least(add_all((Surface){.width = width}, scene, run), MOST_ROWS);
}

void legend_draw(Surface surface, const Scene *scene, const Run *run)
{
    add_all(surface, scene, run);
}
