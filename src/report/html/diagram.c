#include "lang/text/display.h"
#include "src/report/html/drawing.h"
#include "src/report/network/layout.h"

/* In pixels. */
enum {
    BOX_HEIGHT = 42,
    TERM_HEIGHT = 24,
    NARROWEST_BOX = 76,
    LETTER_WIDTH = 10,
    BOX_PADDING = 12,
    ARROW_LENGTH = 8,
    TURN_REACH = 34, /* of the control points of a loop's turn, which goes 3/4 as far */
    MARGIN = 6,
    STACK_OFFSET = 4, /* between the outlines of a folded family */
};

static const LayoutSpacing SPACING = {
    .column_gap = 68, .box_gap = 24, .lane_gap = 16, .part_gap = 32};

static LayoutSize box_size(const Box *box)
{
    int32_t width = LETTER_WIDTH * (int32_t)display_width(box->name) + 2 * BOX_PADDING;
    if (box->kind == BOX_QUEUE || box->kind == BOX_AUXILIARY)
        width += BOX_PADDING;
    if (box->kind == BOX_TERM)
        return (LayoutSize){width - BOX_PADDING, TERM_HEIGHT};
    return (LayoutSize){width > NARROWEST_BOX ? width : NARROWEST_BOX, BOX_HEIGHT};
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
    put_rectangle(out, fill, at, size, kind == BOX_SOURCE || kind == BOX_TERM ? half : 2);
    if (kind == BOX_FACILITY)
        put_rectangle(out, fill, (LayoutPoint){at.x + 3, at.y + 3},
                      (LayoutSize){size.width - 6, size.height - 6}, 0);
    if (kind == BOX_QUEUE)
        html_put_markup(out, "<path class=\"box\" d=\"M%d %dv%dm-4 0v%d\"/>", at.x + size.width - 4,
                        at.y, size.height, -size.height);
}

static void put_box(FILE *out, const Box *box, LayoutPoint at, LayoutSize size)
{
    int32_t x = at.x + size.width / 2, y = at.y + size.height / 2;
    if (box->kind == BOX_TERM) {
        put_outline(out, box->kind, at, size);
        html_put_markup(out, "<text x=\"%d\" y=\"%d\">%s</text>\n", x, y + 4, box->name);
        return;
    }
    if (box->node_count > 1)
        put_outline(out, box->kind, (LayoutPoint){at.x + STACK_OFFSET, at.y - STACK_OFFSET}, size);
    put_outline(out, box->kind, at, size);
    html_put_markup(out, "<text class=\"name\" x=\"%d\" y=\"%d\">", x, y - 1);
    html_put_text(out, box->name);
    html_put_markup(out, "</text><text class=\"kind\" x=\"%d\" y=\"%d\">%s</text>\n", x, y + 12,
                    graph_box_kind_name(box->kind));
}

/* The last bend stops short, to leave a level stretch for the arrowhead. */
static void put_link(FILE *out, const GraphLink *link, const LayoutRoute *route)
{
    const LayoutPoint *points = route->points, *tip = &points[route->point_count - 1];
    html_put_markup(out, "<path class=\"link%s\" d=\"M%d %d",
                    link->reneging   ? " reneging"
                    : link->computed ? " computed"
                                     : "",
                    points->x, points->y);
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
    html_put_markup(out, "H%d\"/><path class=\"arrow\" d=\"M%d %dl-%d -4v8z\"/>\n",
                    tip->x - ARROW_LENGTH, tip->x, tip->y, ARROW_LENGTH);
}

/* Where the links from one box have drawn apart: in a lane of its own, or late in its bend. */
static LayoutPoint mark_place(const LayoutRoute *route)
{
    const LayoutPoint *points = route->points;
    if (route->is_loop || route->point_count > 4)
        return (LayoutPoint){(points[2].x + points[3].x) / 2, points[2].y};
    if (route->point_count == 2)
        return (LayoutPoint){points[1].x - (SPACING.column_gap + ARROW_LENGTH) / 2, points->y};
    return (LayoutPoint){(points[1].x + 2 * points[2].x) / 3 - ARROW_LENGTH,
                         (points[1].y + 3 * points[2].y) / 4};
}

static void put_mark(FILE *out, const GraphLink *link, const LayoutRoute *route)
{
    if (!*link->label)
        return;
    LayoutPoint at = mark_place(route);
    html_put_markup(out, "<text class=\"mark\" x=\"%d\" y=\"%d\">", at.x, at.y + 4);
    html_put_text(out, link->label);
    html_put_markup(out, "</text>\n");
}

static void put_diagram(FILE *out, const Graph *graph, const LayoutSize *sizes)
{
    Layout *layout = layout_new(graph, sizes, SPACING);
    int32_t side = MARGIN + TURN_REACH;
    int32_t width = layout->size.width + 2 * side, height = layout->size.height + 4 * MARGIN;
    /* It shrinks to fit the page only while it can still be read; then it scrolls. */
    html_put_markup(
        out,
        "<div class=\"wide\"><svg class=\"network\" role=\"img\" aria-label=\"The network\" "
        "viewBox=\"%d %d %d %d\" width=\"%d\" style=\"min-width:%dpx\">\n",
        -side, -2 * MARGIN, width, height, width, width / 3 * 2);
    for (int32_t link = 0; link < graph->link_count; link++)
        put_link(out, &graph->links[link], &layout->routes[link]);
    for (int32_t box = 0; box < graph->box_count; box++)
        put_box(out, &graph->boxes[box], layout->corners[box], sizes[box]);
    for (int32_t link = 0; link < graph->link_count; link++)
        put_mark(out, &graph->links[link], &layout->routes[link]);
    html_put_markup(out, "</svg></div>\n");
    layout_free(layout);
}

static void put_key(FILE *out, const Graph *graph)
{
    bool has_marks = false, has_computed = false;
    for (const GraphLink *link = graph->links; link < graph->links + graph->link_count; link++) {
        has_marks |= *link->label && !link->reneging;
        has_computed |= link->computed;
    }
    if (has_marks || has_computed)
        html_put_markup(out, "<p>%s%s</p>\n",
                        has_marks
                            ? "Branches: S selected by a rule, C conditional, P probabilistic, "
                              "D dependent, E exclusive, L last choice; others are always taken. "
                            : "",
                        has_computed ? "Dotted links lead to destinations that are computed." : "");
}

void html_draw_network(FILE *out, const Model *model)
{
    Graph *graph = graph_new(model, LARGEST_UNFOLDED_FAMILY);
    LayoutSize *sizes = ARENA_NEW(&graph->arena, LayoutSize, (size_t)graph->box_count);
    for (int32_t box = 0; box < graph->box_count; box++)
        sizes[box] = box_size(&graph->boxes[box]);
    html_put_markup(out, "<div class=\"diagram\">");
    put_diagram(out, graph, sizes);
    put_key(out, graph);
    html_put_markup(out, "</div>\n");
    graph_free(graph);
}
