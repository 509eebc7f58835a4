/* Straight lines, by sweeps that put each vertex as nearly level with its neighbours as fits. */
#include "src/report/network/lattice.h"

#include <math.h>
#include <stdlib.h>

enum { SWEEPS = 5 }; /* odd, so that the last goes left to right */

static const double MINOR_WEIGHT = 1e-4;

/* Rows that press on each other, and so move as one. */
typedef struct {
    int32_t end_row;
    double weight, y; /* where the column's first row would be, if all were packed against these */
} Block;

/* The least distance between the middles of two vertices, one above the other. */
static int32_t separation(const Vertex *upper, const Vertex *lower, LayoutSpacing spacing)
{
    int32_t gap = upper->is_box && lower->is_box ? spacing.box_gap : spacing.lane_gap;
    return upper->height - upper->height / 2 + gap + lower->height / 2;
}

/* Midway between the outermost neighbours; minor ones count only where there are no others. */
static double level_with(const Vertices *neighbours)
{
    bool has_major = false;
    for (int32_t i = 0; i < neighbours->count; i++)
        has_major |= !neighbours->items[i]->is_minor;
    double top = INFINITY, bottom = -INFINITY;
    for (int32_t i = 0; i < neighbours->count; i++) {
        if (has_major && neighbours->items[i]->is_minor)
            continue;
        top = fmin(top, neighbours->items[i]->y);
        bottom = fmax(bottom, neighbours->items[i]->y);
    }
    return (top + bottom) / 2;
}

static void make_wishes(const Vertices *rows, Side side)
{
    for (int32_t row = 0; row < rows->count; row++) {
        Vertex *vertex = rows->items[row];
        const Vertices *neighbours = &vertex->neighbours[side];
        vertex->wish = neighbours->count ? level_with(neighbours) : vertex->y;
    }
    for (int32_t row = 0; row < rows->count; row++) {
        Vertex *vertex = rows->items[row];
        if (vertex->anchor && !vertex->neighbours[side].count)
            vertex->wish = vertex->anchor->wish;
    }
}

static void pack_column(const Vertices *rows, LayoutSpacing spacing)
{
    for (int32_t row = 0; row < rows->count; row++) {
        const Vertex *upper = row ? rows->items[row - 1] : NULL;
        rows->items[row]->y = upper ? upper->y + separation(upper, rows->items[row], spacing) : 0;
    }
}

/* The weighted least-squares fit that keeps order and distance, by pooling adjacent violators. */
static void grant_wishes(const Vertices *rows, LayoutSpacing spacing, Block *blocks)
{
    pack_column(rows, spacing);
    int32_t count = 0;
    for (int32_t row = 0; row < rows->count; row++) {
        const Vertex *vertex = rows->items[row];
        Block block = {row + 1, vertex->is_minor ? MINOR_WEIGHT : 1, vertex->wish - vertex->y};
        while (count && blocks[count - 1].y > block.y) {
            const Block *above = &blocks[--count];
            block.weight += above->weight;
            block.y += (above->y - block.y) * above->weight / block.weight;
        }
        blocks[count++] = block;
    }
    for (int32_t block = 0, row = 0; block < count; block++)
        for (; row < blocks[block].end_row; row++)
            rows->items[row]->y += (int32_t)floor(blocks[block].y + 0.5);
}

void lattice_place(Lattice *lattice, ColumnRange part, LayoutSpacing spacing)
{
    int32_t tallest = 0;
    for (int32_t column = part.first; column < part.end; column++) {
        pack_column(&lattice->rows[column], spacing);
        if (lattice->rows[column].count > tallest)
            tallest = lattice->rows[column].count;
    }
    Block *blocks = ARENA_NEW(&lattice->arena, Block, (size_t)tallest);
    for (int round = 0; round < SWEEPS; round++) {
        Side side = round % 2 ? SIDE_RIGHT : SIDE_LEFT;
        for (int32_t i = 0; i < part.end - part.first; i++) {
            const Vertices *rows =
                &lattice->rows[side == SIDE_LEFT ? part.first + i : part.end - 1 - i];
            make_wishes(rows, side);
            grant_wishes(rows, spacing, blocks);
        }
    }
}

void lattice_level_lane(const Lattice *lattice, const Lane *lane, LayoutSpacing spacing)
{
    if (!lane->count)
        return;
    double top = -INFINITY, bottom = INFINITY;
    for (const Vertex *vertex = lane->vertices; vertex < lane->vertices + lane->count; vertex++) {
        const Vertices *rows = &lattice->rows[vertex->column];
        const Vertex *upper = vertex->row > 0 ? rows->items[vertex->row - 1] : NULL;
        const Vertex *lower = vertex->row + 1 < rows->count ? rows->items[vertex->row + 1] : NULL;
        if (upper)
            top = fmax(top, upper->y + separation(upper, vertex, spacing));
        if (lower)
            bottom = fmin(bottom, lower->y - separation(vertex, lower, spacing));
    }
    if (top > bottom)
        return;
    int32_t y = (int32_t)fmin(fmax(lane->vertices->y, top), bottom);
    for (int32_t i = 0; i < lane->count; i++)
        lane->vertices[i].y = y;
}
