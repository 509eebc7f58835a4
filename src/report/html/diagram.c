#include "lang/base/bounds.h"
#include "lang/text/display.h"
#include "src/report/html/drawing.h"
#include "src/report/network/layout.h"

#include <string.h>

/* In pixels. */
enum {
    BOX_HEIGHT = 42,
    TERM_HEIGHT = 24,
    NARROWEST_BOX = 76,
    LETTER_WIDTH = 10,
    NOTE_LETTER_WIDTH = 7,
    NOTE_HEIGHT = 14,
    BOX_PADDING = 12,
    ARROW_LENGTH = 8,
    TURN_REACH = 34, /* of the control points of a loop's turn, which goes 3/4 as far */
    MARGIN = 6,
    COLUMN_GAP = 68,
    GAP_FOR_A_LINE = 5, /* more, for each line to a resource */
    WIDEST_COLUMN_GAP = 150,
    STACK_OFFSET = 4, /* between the outlines of a folded family */
};

/* Links of other kinds run a little beside the branches, so that none hides another. */
static const struct {
    const char *style;
    int32_t shift;
} LOOKS[TIE_KINDS] = {
    [TIE_BRANCH] = {"", 0},
    [TIE_RENEGING] = {" reneging", 6},
    [TIE_PREEMPTION] = {" reneging", 6},
    [TIE_MOVE] = {" move", -5},
    [TIE_CONDITION] = {" influence", -10},
    [TIE_CONTROL] = {" influence control", -14},
    [TIE_RESOURCE] = {" use", 11},
};

static int32_t note_width(const char *note)
{
    return note ? NOTE_LETTER_WIDTH * (int32_t)strlen(note) : 0;
}

static LayoutSize box_size(const Box *box, const BoxNote *note)
{
    int32_t width = greatest(LETTER_WIDTH * (int32_t)display_width(box->name),
                             greatest(note_width(note->figure), note_width(note->mishap))) +
                    2 * BOX_PADDING;
    if (box->kind == BOX_QUEUE || box->kind == BOX_AUXILIARY)
        width += BOX_PADDING;
    if (box->kind == BOX_TERM)
        return (LayoutSize){width - BOX_PADDING, TERM_HEIGHT};
    return (LayoutSize){greatest(width, NARROWEST_BOX),
                        BOX_HEIGHT + NOTE_HEIGHT * (!!note->figure + !!note->mishap)};
}

static void put_rectangle(FILE *out, const char *fill, LayoutPoint at, LayoutSize size, int radius)
{
    html_put_markup(
        out, "<rect class=\"box %s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\"/>",
        fill, at.x, at.y, size.width, size.height, radius);
}

/* Each kind has its own shape, so that colour is not needed. */
static void put_outline(FILE *out, BoxKind kind, LayoutPoint at, LayoutSize size)
{
    const char *fill = kind == BOX_TERM ? "term" : graph_box_kind_name(kind);
    int32_t half = size.height / 2, point = BOX_PADDING;
    if (kind == BOX_AUXILIARY) {
        html_put_markup(out, "<path class=\"box %s\" d=\"M%d %dl%d %dh%dl%d %dl%d %dh%dz\"/>", fill,
                        at.x, at.y + half, point, -half, size.width - 2 * point, point, half,
                        -point, half, 2 * point - size.width);
        return;
    }
    put_rectangle(out, fill, at, size,
                  kind == BOX_SOURCE || kind == BOX_TERM ? half
                  : kind == BOX_RESOURCE                 ? BOX_PADDING
                                                         : 2);
    if (kind == BOX_FACILITY)
        put_rectangle(out, fill, (LayoutPoint){at.x + 3, at.y + 3},
                      (LayoutSize){size.width - 6, size.height - 6}, 0);
    if (kind == BOX_QUEUE)
        html_put_markup(out, "<path class=\"box\" d=\"M%d %dv%dm-4 0v%d\"/>", at.x + size.width - 4,
                        at.y, size.height, -size.height);
}

static void put_label(FILE *out, const char *style, LayoutPoint at, const char *text)
{
    html_put_markup(out, "<text class=\"%s\" x=\"%d\" y=\"%d\">", style, at.x, at.y);
    html_put_text(out, text);
    html_put_markup(out, "</text>\n");
}

static void put_box(FILE *out, const Box *box, const BoxNote *note, LayoutPoint at, LayoutSize size)
{
    int32_t x = at.x + size.width / 2, y = at.y + BOX_HEIGHT / 2;
    if (box->kind == BOX_TERM) {
        put_outline(out, box->kind, at, size);
        put_label(out, "kind", (LayoutPoint){x, at.y + TERM_HEIGHT / 2 + 4}, box->name);
        return;
    }
    html_put_markup(out, "<g%s>", note->is_bottleneck ? " class=\"bottleneck\"" : "");
    if (box->node_count + box->resource_count > 1)
        put_outline(out, box->kind, (LayoutPoint){at.x + STACK_OFFSET, at.y - STACK_OFFSET}, size);
    put_outline(out, box->kind, at, size);
    html_put_markup(out, "</g>");
    put_label(out, "name", (LayoutPoint){x, y - 1}, box->name);
    put_label(out, "kind", (LayoutPoint){x, y += 12}, graph_box_kind_name(box->kind));
    if (note->figure)
        put_label(out, "note", (LayoutPoint){x, y += NOTE_HEIGHT}, note->figure);
    if (note->mishap)
        put_label(out, "note mishap", (LayoutPoint){x, y + NOTE_HEIGHT}, note->mishap);
}

/* The last bend stops short, to leave a level stretch for the arrowhead. */
static void put_link(FILE *out, const GraphLink *link, const LayoutRoute *route)
{
    const LayoutPoint *points = route->points, *tip = &points[route->point_count - 1];
    html_put_markup(
        out, "<g class=\"tie%s\" transform=\"translate(0 %d)\"><path class=\"link%s\" d=\"M%d %d",
        LOOKS[link->tie].style, LOOKS[link->tie].shift,
        link->tie == TIE_BRANCH && link->computed ? " computed" : "", points->x, points->y);
    for (int32_t i = 1; i + 1 < route->point_count; i += 2) {
        LayoutPoint from = points[i], to = points[i + 1];
        bool is_last = i + 3 == route->point_count;
        if (is_last)
            to.x -= ARROW_LENGTH;
        int32_t first = (from.x + to.x) / 2, second = first;
        if (route->is_loop && i == 1)
            first = from.x + TURN_REACH;
        if (route->is_loop && is_last)
            second = to.x - TURN_REACH;
        if (route->is_loop && (i == 1) != is_last)
            first = second = is_last ? second : first;
        html_put_markup(out, "H%dC%d %d %d %d %d %d", from.x, first, from.y, second, to.y, to.x,
                        to.y);
    }
    html_put_markup(out, "H%d\"/>", tip->x - ARROW_LENGTH);
    if (TIES[link->tie].carries)
        html_put_markup(out, "<path class=\"arrow\" d=\"M%d %dl-%d -4v8z\"/></g>\n", tip->x, tip->y,
                        ARROW_LENGTH);
    else
        html_put_markup(out, "<path class=\"arrow\" d=\"M%d %dl-4 -4l-4 4l4 4z\"/></g>\n", tip->x,
                        tip->y);
}

/* Where the links from one box have drawn apart: in a lane of its own, or late in its bend. */
static LayoutPoint mark_place(const LayoutRoute *route)
{
    const LayoutPoint *points = route->points;
    if (route->is_loop || route->point_count > 4)
        return (LayoutPoint){(points[2].x + points[3].x) / 2, points[2].y};
    if (route->point_count == 2)
        return (LayoutPoint){points[1].x - (COLUMN_GAP + ARROW_LENGTH) / 2, points->y};
    return (LayoutPoint){(points[1].x + 2 * points[2].x) / 3 - ARROW_LENGTH,
                         (points[1].y + 3 * points[2].y) / 4};
}

static void put_mark(FILE *out, const GraphLink *link, const LayoutRoute *route)
{
    /* The key explains the other kinds, whose labels would only run into each other. */
    if (!*link->label || (link->tie != TIE_BRANCH && link->tie != TIE_PREEMPTION))
        return;
    LayoutPoint at = mark_place(route);
    put_label(out, "mark", (LayoutPoint){at.x, at.y + 4 + LOOKS[link->tie].shift}, link->label);
}

static void put_diagram(FILE *out, const NetworkFigure *figure, const LayoutSize *sizes)
{
    const Graph *graph = figure->graph;
    int32_t gap = COLUMN_GAP;
    for (int32_t link = 0; link < graph->link_count && gap < WIDEST_COLUMN_GAP; link++)
        gap += graph->links[link].tie == TIE_RESOURCE ? GAP_FOR_A_LINE : 0;
    Layout *layout = layout_new(
        graph, sizes,
        (LayoutSpacing){.column_gap = gap, .box_gap = 24, .lane_gap = 22, .part_gap = 32});
    int32_t side = MARGIN + TURN_REACH;
    int32_t width = layout->size.width + 2 * side, height = layout->size.height + 6 * MARGIN;
    /* It shrinks to fit the page only while it can still be read; then it scrolls. */
    html_put_markup(
        out,
        "<div class=\"wide\"><svg class=\"network\" role=\"img\" aria-label=\"The network\" "
        "viewBox=\"%d %d %d %d\" width=\"%d\" style=\"min-width:%dpx\">\n",
        -side, -3 * MARGIN, width, height, width, width / 3 * 2);
    for (int32_t link = 0; link < graph->link_count; link++)
        put_link(out, &graph->links[link], &layout->routes[link]);
    for (int32_t box = 0; box < graph->box_count; box++)
        put_box(out, &graph->boxes[box], &figure->notes[box], layout->corners[box], sizes[box]);
    for (int32_t link = 0; link < graph->link_count; link++)
        put_mark(out, &graph->links[link], &layout->routes[link]);
    html_put_markup(out, "</svg></div>\n");
    layout_free(layout);
}

static void put_key(FILE *out, const Graph *graph)
{
    bool has_marks = false, has_computed = false, has_tie[TIE_KINDS] = {0};
    for (const GraphLink *link = graph->links; link < graph->links + graph->link_count; link++) {
        has_marks |= *link->label && link->tie == TIE_BRANCH;
        has_computed |= link->computed && link->tie == TIE_BRANCH;
        has_tie[link->tie] = true;
    }
    for (TieKind tie = TIE_BRANCH + 1; tie < TIE_KINDS; tie++)
        if (has_tie[tie])
            html_put_markup(
                out,
                " <span class=\"key\"><svg class=\"tie%s\" width=\"26\" height=\"8\"><path "
                "class=\"link\" d=\"M0 4h26\"/></svg> %s.</span>",
                LOOKS[tie].style, TIES[tie].meaning);
    if (has_marks)
        html_put_markup(out, " Branches: S selected by a rule, C conditional, P probabilistic, "
                             "D dependent, E exclusive, L last choice; others are always taken.");
    if (has_computed)
        html_put_markup(out, " Dotted grey links lead to destinations that are computed.");
}

void html_draw_network(FILE *out, const NetworkFigure *figure)
{
    const Graph *graph = figure->graph;
    LayoutSize *sizes = memory_zeroed((size_t)graph->box_count, sizeof *sizes);
    for (int32_t box = 0; box < graph->box_count; box++)
        sizes[box] = box_size(&graph->boxes[box], &figure->notes[box]);
    html_put_markup(out, "<div class=\"diagram\">");
    put_diagram(out, figure, sizes);
    html_put_markup(out, "<p>");
    html_put_text(out, figure->caption);
    put_key(out, graph);
    html_put_markup(out, "</p></div>\n");
    free(sizes);
}
