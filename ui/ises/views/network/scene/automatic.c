#include "ui/ises/views/network/scene/automatic.h"

#include "ui/ises/views/network/figures/figures.h"

#include <string.h>

enum {
    PLAIN_GAP = 3, /* for a level link and its arrowhead */
    NARROWEST_LARGE_GAP = 5,
    MOST_TRACKS = 8,    /* upright ones in a gap */
    TURNING_ROOM = 6,   /* at the two ends of a band, for the links to the next */
    MOST_LINKS_CUT = 4, /* between bands */
};

typedef struct {
    int width, top, bottom; /* of its boxes and loops, as the layered layout has them */
    bool has_rows;
    int clinging;  /* TERM boxes and facilities, which read best beside what leads to them */
    int links_cut; /* by the gap after it */
    int senders, receivers, mark_width; /* of the links that bend, or are marked, in that gap */
    bool receives_from_afar;
    int gap; /* the least width of that gap */
    bool ends_band;
    Point shift; /* to the column's left edge, and from the layered layout's rows */
} Column;

typedef struct {
    int first, end;
} Range;

typedef struct {
    Scene *scene;
    const Layout *layout;
    Column *columns;
    LayoutSize room;
    int row_gap;
} Fitter;

static int port_row(const Fitter *fitter, int32_t box, bool is_low)
{
    int height = fitter->scene->boxes[box].height;
    return fitter->layout->corners[box].y + (is_low ? height - 1 : height / 2);
}

static void take_rows(Column *column, int top, int count)
{
    column->top = column->has_rows ? least(column->top, top) : top;
    column->bottom = greatest(column->bottom, top + count);
    column->has_rows = true;
}

static void measure_box(const Fitter *fitter, int32_t box)
{
    Column *column = &fitter->columns[fitter->layout->columns[box]];
    Rect size = fitter->scene->boxes[box];
    BoxKind kind = fitter->scene->graph->boxes[box].kind;
    column->width = greatest(column->width, size.width);
    take_rows(column, fitter->layout->corners[box].y, size.height);
    column->clinging += kind == BOX_TERM || kind == BOX_FACILITY;
}

/* Cuts are counted where they start and end, and summed afterwards. */
static void measure_link(const Fitter *fitter, int32_t index, bool *sends, bool *receives)
{
    const GraphLink *link = &fitter->scene->graph->links[index];
    const LayoutRoute *route = &fitter->layout->routes[index];
    int from = fitter->layout->columns[link->from], to = fitter->layout->columns[link->to];
    Column *columns = fitter->columns;
    columns[least(from, to)].links_cut++;
    columns[greatest(from, to)].links_cut--;
    columns[from].mark_width = greatest(columns[from].mark_width,
                                        (int)strlen(figure_link_mark(link, fitter->scene->scale)));
    /* Those that carry nothing have ends of their own. */
    bool is_low = !TIES[link->tie].carries;
    bool *sent = &sends[2 * link->from + is_low], *received = &receives[2 * link->to + is_low];
    if (to == from + 1 &&
        port_row(fitter, link->from, is_low) == port_row(fitter, link->to, is_low))
        return;
    for (int32_t i = 0; route->is_loop && i < route->point_count; i++)
        take_rows(&columns[from], route->points[i].y, 1);
    columns[from].senders += !*sent;
    if (to > 0) {
        columns[to - 1].receivers += !*received;
        columns[to - 1].receives_from_afar |= to != from + 1;
    }
    *sent = *received = true;
}

static int gap_needed(const Column *column)
{
    int tracks = 0;
    if (column->senders || column->receivers)
        tracks = clamp(least(column->senders, column->receivers), 1, MOST_TRACKS);
    tracks += column->senders && column->receives_from_afar;
    return PLAIN_GAP + (tracks > 1 ? tracks + 1 : tracks) + column->mark_width;
}

static void measure_columns(const Fitter *fitter, int count, Arena *scratch)
{
    const Graph *graph = fitter->scene->graph;
    bool *sends = ARENA_NEW(scratch, bool, 2 * (size_t)graph->box_count);
    bool *receives = ARENA_NEW(scratch, bool, 2 * (size_t)graph->box_count);
    for (int32_t box = 0; box < graph->box_count; box++)
        measure_box(fitter, box);
    for (int32_t link = 0; link < graph->link_count; link++)
        measure_link(fitter, link, sends, receives);
    for (Column *column = fitter->columns + 1; column < fitter->columns + count; column++)
        column->links_cut += column[-1].links_cut;
    int narrowest = fitter->scene->scale == SCALE_LARGE ? NARROWEST_LARGE_GAP : 0;
    for (Column *column = fitter->columns; column < fitter->columns + count; column++)
        column->gap = greatest(gap_needed(column), narrowest);
}

static int width_of(const Fitter *fitter, Range band)
{
    int width = fitter->columns[band.end - 1].width;
    for (int i = band.first; i < band.end - 1; i++)
        width += fitter->columns[i].width + fitter->columns[i].gap;
    return width;
}

/* The rows that the boxes take. */
static Range rows_of(const Fitter *fitter, Range band)
{
    Range rows = {INT32_MAX, 0};
    for (const Column *column = fitter->columns + band.first; column < fitter->columns + band.end;
         column++)
        if (column->has_rows)
            rows = (Range){least(rows.first, column->top), greatest(rows.end, column->bottom)};
    return (Range){least(rows.first, rows.end), rows.end};
}

static int harm_of_cut(const Column *before)
{
    return 2 * before->links_cut + (before[1].clinging > 0);
}

/* The end of the band that starts at `first`: late, but where it cuts the least. */
static int choose_band_end(const Fitter *fitter, int first, int part_end)
{
    const Column *columns = fitter->columns;
    int end = first + 1, room = fitter->room.width - TURNING_ROOM - columns[first].width;
    while (end < part_end && (room -= columns[end - 1].gap + columns[end].width) >= 0)
        end++;
    if (end == part_end)
        return end;
    int best = end;
    for (int cut = end - 1; 2 * (cut - first) > end - first; cut--)
        if (harm_of_cut(&columns[cut - 1]) < harm_of_cut(&columns[best - 1]))
            best = cut;
    return best;
}

static bool may_wrap(const Fitter *fitter, Range part)
{
    Range rows = rows_of(fitter, part);
    if (width_of(fitter, part) <= fitter->room.width || rows.end - rows.first > fitter->room.height)
        return false;
    for (int end = part.first; end < part.end;) {
        int first = end;
        end = choose_band_end(fitter, first, part.end);
        if (end < part.end &&
            (end - first < 2 || fitter->columns[end - 1].links_cut > MOST_LINKS_CUT))
            return false;
    }
    return true;
}

static void cut_into_bands(const Fitter *fitter, Range part)
{
    bool wraps = may_wrap(fitter, part);
    for (int end = part.first; end < part.end;) {
        end = wraps ? choose_band_end(fitter, end, part.end) : part.end;
        fitter->columns[end - 1].ends_band = true;
    }
}

static Range band_from(const Fitter *fitter, int first)
{
    int last = first;
    while (!fitter->columns[last].ends_band)
        last++;
    return (Range){first, last + 1};
}

/* What every gap can gain, which makes transactions easier to follow. */
static int spare_per_gap(const Fitter *fitter, int count)
{
    static const int MOST_SPARE[SCALE_COUNT] = {1, 3, 6};
    int spare = MOST_SPARE[fitter->scene->scale], dotted = 0;
    for (int32_t i = 0; i < fitter->scene->graph->link_count; i++)
        dotted += !TIES[fitter->scene->graph->links[i].tie].carries;
    /* Many of those need room to pass the labels of the branches. */
    spare += dotted > MOST_TRACKS / 2 ? MOST_TRACKS : 0;
    for (Range band = {0}; band.end < count;) {
        band = band_from(fitter, band.end);
        int unused = fitter->room.width - TURNING_ROOM - width_of(fitter, band);
        spare = least(spare, unused / greatest(band.end - band.first - 1, 1));
    }
    return greatest(spare, 0);
}

static void stack_bands(const Fitter *fitter, int count)
{
    int spare = spare_per_gap(fitter, count), y = 0;
    for (Range band = {0}; band.end < count;) {
        band = band_from(fitter, band.end);
        Range rows = rows_of(fitter, band);
        int x = 0;
        for (int i = band.first; i < band.end; i++) {
            Column *column = &fitter->columns[i];
            column->shift = (Point){x, y - rows.first};
            x += column->width + column->gap + spare;
        }
        int lanes = fitter->columns[band.end - 1].links_cut;
        y += rows.end - rows.first + (lanes ? lanes + 2 * fitter->row_gap : 1 + fitter->row_gap);
    }
}

static Layout *lay_out_in_layers(const Scene *scene, int row_gap, Arena *scratch)
{
    LayoutSize *sizes = ARENA_NEW(scratch, LayoutSize, (size_t)scene->graph->box_count);
    for (int32_t box = 0; box < scene->graph->box_count; box++)
        sizes[box] = (LayoutSize){scene->boxes[box].width, scene->boxes[box].height};
    return layout_new(scene->graph, sizes,
                      (LayoutSpacing){.box_gap = row_gap, .lane_gap = row_gap});
}

void automatic_place(Scene *scene, LayoutSize room, int row_gap)
{
    Arena scratch = {0};
    Layout *layout = lay_out_in_layers(scene, row_gap, &scratch);
    int count = layout->part_starts[layout->part_count];
    Fitter fitter = {scene, layout, ARENA_NEW(&scratch, Column, (size_t)count + 1), room, row_gap};
    measure_columns(&fitter, count, &scratch);
    for (int32_t part = 0; part < layout->part_count; part++)
        cut_into_bands(&fitter, (Range){layout->part_starts[part], layout->part_starts[part + 1]});
    stack_bands(&fitter, count);
    for (int32_t box = 0; box < scene->graph->box_count; box++) {
        Point shift = fitter.columns[layout->columns[box]].shift;
        scene_put(scene, box, (Point){shift.x, shift.y + layout->corners[box].y});
    }
    layout_free(layout);
    arena_free(&scratch);
}
