/*
 * Places a graph's boxes in columns, left to right, with few crossings. Loops go round the boxes,
 * and parts that are not linked are stacked. Units are the caller's: pixels, or character cells.
 */
#ifndef SRC_REPORT_NETWORK_LAYOUT_H
#define SRC_REPORT_NETWORK_LAYOUT_H

#include "src/report/network/graph.h"

/* y grows downwards. */
typedef struct {
    int32_t x, y;
} LayoutPoint;

typedef struct {
    int32_t width, height;
} LayoutSize;

typedef struct {
    int32_t column_gap; /* between columns, where links turn */
    int32_t box_gap;    /* between boxes in a column */
    int32_t lane_gap;   /* between a link that passes a column and its neighbours */
    int32_t part_gap;   /* between stacked parts */
} LayoutSpacing;

/* From the middle of one box's right side to the middle of the other's left. The points are in
   pairs, each a level stretch; from one pair to the next the link bends, in a gap between columns.
   A loop's first and last bends turn it round. */
typedef struct {
    const LayoutPoint *points;
    int32_t point_count;
    bool is_loop;
} LayoutRoute;

typedef struct {
    LayoutPoint *corners; /* each box's top left; its middle row is at y + height / 2 */
    int32_t *columns;     /* each box's; part p has those from part_starts[p] to the next start */
    int32_t *part_starts;
    int32_t part_count;
    LayoutRoute *routes; /* one for each link */
    LayoutSize size;     /* of all boxes and points, from (0, 0); loops turn a little outside it */
    Arena arena;
} Layout;

/* `sizes` has one for each box. */
Layout *layout_new(const Graph *graph, const LayoutSize *sizes, LayoutSpacing spacing);
void layout_free(Layout *layout);

#endif
