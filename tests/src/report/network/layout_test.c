#include "src/report/network/layout.h"
#include "tests/src/report/network/networks.h"
#include "tests/support/suite.h"

#include <stdlib.h>

enum { WIDTH = 10, HEIGHT = 4, GAP = 6 };

static Layout *lay_out(const Graph *graph)
{
    LayoutSize *sizes = memory_zeroed((size_t)graph->box_count, sizeof *sizes);
    for (int32_t box = 0; box < graph->box_count; box++)
        sizes[box] = (LayoutSize){WIDTH, HEIGHT};
    Layout *layout = layout_new(graph, sizes, (LayoutSpacing){GAP, 1, 1, 2});
    free(sizes);
    return layout;
}

TEST(a_line_is_laid_level_from_left_to_right)
{
    Layout *layout = lay_out(graph_of("S *S;1: Q *Q: F *F;;1;*TERM:"));
    for (int32_t box = 0; box < 4; box++) {
        ck_assert_int_eq(layout->corners[box].x, box * (WIDTH + GAP));
        ck_assert_int_eq(layout->corners[box].y, 0);
    }
    ck_assert_int_eq(layout->size.width, 4 * WIDTH + 3 * GAP);
    layout_free(layout);
}

TEST(lines_written_crosswise_are_uncrossed)
{
    const Graph *graph = graph_of("S *S;1;*A,B: A *A;1;*D: B *A;1;*C: C *A;1;*TERM: D *A;1;*TERM:");
    Layout *layout = lay_out(graph);
    const LayoutPoint *at = layout->corners;
    ck_assert_int_eq(at[box_with_key(graph, "A")].y, at[box_with_key(graph, "D")].y);
    ck_assert_int_eq(at[box_with_key(graph, "B")].y, at[box_with_key(graph, "C")].y);
    layout_free(layout);
}

static bool stretch_meets_box(LayoutPoint from, LayoutPoint to, LayoutPoint corner)
{
    int32_t left = from.x < to.x ? from.x : to.x, right = from.x + to.x - left;
    return from.y >= corner.y && from.y < corner.y + HEIGHT && right > corner.x &&
           left < corner.x + WIDTH;
}

static int count_clashes(const Graph *graph, const Layout *layout, int32_t box)
{
    int clashes = 0;
    LayoutPoint corner = layout->corners[box];
    for (const LayoutPoint *other = layout->corners; other < layout->corners + box; other++)
        clashes += abs(other->x - corner.x) < WIDTH && abs(other->y - corner.y) < HEIGHT;
    for (int32_t link = 0; link < graph->link_count; link++) {
        const LayoutRoute *route = &layout->routes[link];
        for (int32_t i = 0; i < route->point_count; i += 2)
            clashes += stretch_meets_box(route->points[i], route->points[i + 1], corner);
    }
    return clashes;
}

TEST_ROWS(in_a_tangle_no_box_meets_another_or_a_link, 20)
{
    char *nodes = tangled_nodes(3 + 2 * row, (unsigned)row);
    const Graph *graph = graph_of(nodes);
    Layout *layout = lay_out(graph);
    for (int32_t box = 0; box < graph->box_count; box++) {
        LayoutPoint corner = layout->corners[box];
        ck_assert_int_eq(count_clashes(graph, layout, box), 0);
        ck_assert(corner.x >= 0 && corner.x + WIDTH <= layout->size.width);
        ck_assert(corner.y >= 0 && corner.y + HEIGHT <= layout->size.height);
    }
    layout_free(layout);
    free(nodes);
}
