#include "src/report/network/layout.h"

#include "lang/base/bounds.h"
#include "lang/base/vector.h"
#include "src/report/network/lattice.h"

typedef struct {
    int32_t left, right;
} Extent;

typedef struct {
    const LayoutSize *sizes;
    Lattice lattice;
    Extent *extents; /* of each column */
    Layout *layout;
    VECTOR(LayoutPoint) points; /* of the route in hand */
} Drawing;

static ColumnRange part_columns(const Lattice *lattice, int32_t part)
{
    const int32_t *starts = lattice->columns.part_starts;
    return (ColumnRange){starts[part], starts[part + 1]};
}

/* Moves a part so that it starts at `top`; returns where it ends. */
static int32_t shift_part(const Lattice *lattice, ColumnRange part, int32_t top)
{
    int32_t shift = INT32_MIN, bottom = top;
    for (int32_t column = part.first; column < part.end; column++) {
        const Vertices *rows = &lattice->rows[column];
        if (rows->count)
            shift = greatest(shift, top - (rows->items[0]->y - rows->items[0]->height / 2));
    }
    for (int32_t column = part.first; column < part.end; column++) {
        for (int32_t row = 0; row < lattice->rows[column].count; row++) {
            Vertex *vertex = lattice->rows[column].items[row];
            vertex->y += shift;
            bottom = greatest(bottom, vertex->y - vertex->height / 2 + vertex->height);
        }
    }
    return bottom;
}

/* Sets the extents of a part's columns; returns where the last ends. */
static int32_t spread_part(Drawing *drawing, ColumnRange part, int32_t gap)
{
    int32_t x = 0;
    for (int32_t column = part.first; column < part.end; column++) {
        const Vertices *rows = &drawing->lattice.rows[column];
        int32_t width = 0;
        for (int32_t row = 0; row < rows->count; row++)
            if (rows->items[row]->is_box)
                width = greatest(width,
                                 drawing->sizes[rows->items[row] - drawing->lattice.boxes].width);
        drawing->extents[column] = (Extent){x, x + width};
        x += width + gap;
    }
    return x - gap;
}

static void place_boxes(Drawing *drawing, const Graph *graph, LayoutSpacing spacing)
{
    Lattice *lattice = &drawing->lattice;
    Layout *layout = drawing->layout;
    for (int32_t part = 0; part < lattice->columns.part_count; part++) {
        lattice_order(lattice, part_columns(lattice, part));
        lattice_place(lattice, part_columns(lattice, part), spacing);
    }
    for (int32_t lane = 0; lane < 2 * graph->box_count; lane++)
        lattice_level_lane(lattice, &lattice->lanes[lane], spacing);
    for (int32_t part = 0; part < lattice->columns.part_count; part++) {
        ColumnRange columns = part_columns(lattice, part);
        int32_t top = part ? layout->size.height + spacing.part_gap : 0;
        layout->size.height = shift_part(lattice, columns, top);
        layout->size.width =
            greatest(layout->size.width, spread_part(drawing, columns, spacing.column_gap));
    }
    for (int32_t box = 0; box < graph->box_count; box++) {
        const Vertex *vertex = &lattice->boxes[box];
        Extent extent = drawing->extents[vertex->column];
        layout->corners[box] =
            (LayoutPoint){(extent.left + extent.right - drawing->sizes[box].width) / 2,
                          vertex->y - vertex->height / 2};
    }
}

/* One that is level with the last only makes that longer, unless the link turns round here. */
static void add_stretch(Drawing *drawing, int32_t from_x, int32_t to_x, int32_t y, bool turns)
{
    size_t count = drawing->points.count;
    if (count && !turns && drawing->points.items[count - 1].y == y) {
        drawing->points.items[count - 1].x = to_x;
        return;
    }
    VECTOR_PUSH(&drawing->points, (LayoutPoint){from_x, y});
    VECTOR_PUSH(&drawing->points, (LayoutPoint){to_x, y});
}

static void follow_lane(Drawing *drawing, const Lane *lane, int32_t from_column, bool is_loop)
{
    int32_t start = from_column - lane->first_column;
    for (int32_t i = is_loop ? start : start + 1; i >= 0 && i < lane->count;
         i += is_loop ? -1 : 1) {
        Extent extent = drawing->extents[lane->first_column + i];
        if (is_loop)
            add_stretch(drawing, extent.right, extent.left, lane->vertices[i].y, i == start);
        else
            add_stretch(drawing, extent.left, extent.right, lane->vertices[i].y, false);
    }
}

static LayoutRoute route_link(Drawing *drawing, const GraphLink *link)
{
    const Lattice *lattice = &drawing->lattice;
    const LayoutPoint *corners = drawing->layout->corners;
    const Vertex *from = &lattice->boxes[link->from], *to = &lattice->boxes[link->to];
    const Lane *lane = lattice_lane(lattice, link);
    bool is_loop = lattice_is_loop(lattice, link);

    drawing->points.count = 0;
    add_stretch(drawing, corners[link->from].x + drawing->sizes[link->from].width,
                drawing->extents[from->column].right, from->y, false);
    if (lane)
        follow_lane(drawing, lane, from->column, is_loop);
    add_stretch(drawing, drawing->extents[to->column].left, corners[link->to].x, to->y, is_loop);
    return (LayoutRoute){arena_copy(&drawing->layout->arena, drawing->points.items,
                                    drawing->points.count, sizeof(LayoutPoint)),
                         (int32_t)drawing->points.count, is_loop};
}

static void keep_columns(Layout *layout, const Graph *graph, const Columns *columns)
{
    layout->columns =
        arena_copy(&layout->arena, columns->of_box, (size_t)graph->box_count, sizeof(int32_t));
    layout->part_count = columns->part_count;
    layout->part_starts = arena_copy(&layout->arena, columns->part_starts,
                                     (size_t)columns->part_count + 1, sizeof(int32_t));
}

Layout *layout_new(const Graph *graph, const LayoutSize *sizes, LayoutSpacing spacing)
{
    Layout *layout = memory_zeroed(1, sizeof *layout);
    layout->corners = ARENA_NEW(&layout->arena, LayoutPoint, (size_t)graph->box_count);
    layout->routes = ARENA_NEW(&layout->arena, LayoutRoute, (size_t)graph->link_count);

    Drawing drawing = {.sizes = sizes, .layout = layout};
    lattice_build(&drawing.lattice, graph, sizes);
    drawing.extents =
        ARENA_NEW(&drawing.lattice.arena, Extent, (size_t)drawing.lattice.columns.count);
    place_boxes(&drawing, graph, spacing);
    keep_columns(layout, graph, &drawing.lattice.columns);
    for (int32_t link = 0; link < graph->link_count; link++)
        layout->routes[link] = route_link(&drawing, &graph->links[link]);
    VECTOR_FREE(&drawing.points);
    arena_free(&drawing.lattice.arena);
    return layout;
}

void layout_free(Layout *layout)
{
    if (!layout)
        return;
    arena_free(&layout->arena);
    free(layout);
}
