/* Few crossings, by sweeps that sort each column by its neighbours' mean row, then swap pairs. */
#include "src/report/network/lattice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SWEEPS = 12,
    SWAP_PASSES = 3,
    MOST_EDGE_PAIRS = 4096, /* swapping two hubs is not worth the time that it takes to judge */
};

static int compare_wishes(const void *left, const void *right)
{
    const Vertex *a = *(Vertex *const *)left, *b = *(Vertex *const *)right;
    if (a->wish != b->wish)
        return a->wish < b->wish ? -1 : 1;
    return a->row - b->row;
}

static double mean_row(const Vertices *neighbours)
{
    double sum = 0;
    for (int32_t i = 0; i < neighbours->count; i++)
        sum += neighbours->items[i]->row;
    return neighbours->count ? sum / neighbours->count : (double)NAN;
}

/* A vertex with nothing on that side keeps its row; but the end of a loop stays with its box. */
static void sort_column(const Vertices *rows, Side side, Vertex **movers)
{
    for (int32_t row = 0; row < rows->count; row++)
        rows->items[row]->wish = mean_row(&rows->items[row]->neighbours[side]);
    size_t count = 0;
    for (int32_t row = 0; row < rows->count; row++) {
        Vertex *vertex = rows->items[row];
        if (isnan(vertex->wish) && vertex->anchor)
            vertex->wish = vertex->anchor->wish;
        if (!isnan(vertex->wish))
            movers[count++] = vertex;
    }
    qsort(movers, count, sizeof(Vertex *), compare_wishes);
    for (int32_t row = 0; row < rows->count; row++) {
        if (!isnan(rows->items[row]->wish))
            rows->items[row] = *movers++;
        rows->items[row]->row = row;
    }
}

/* How many fewer crossings there would be if the two changed places. */
static int32_t gain_of_swap(const Vertex *upper, const Vertex *lower)
{
    int32_t gain = 0;
    for (int side = 0; side < SIDES; side++) {
        const Vertices *above = &upper->neighbours[side], *below = &lower->neighbours[side];
        if ((int64_t)above->count * below->count > MOST_EDGE_PAIRS)
            return 0;
        for (int32_t a = 0; a < above->count; a++)
            for (int32_t b = 0; b < below->count; b++)
                gain += (above->items[a]->row > below->items[b]->row) -
                        (above->items[a]->row < below->items[b]->row);
    }
    return gain;
}

static void swap_pairs(const Vertices *rows)
{
    for (int32_t row = 1; row < rows->count; row++) {
        Vertex *upper = rows->items[row - 1], *lower = rows->items[row];
        if (gain_of_swap(upper, lower) > 0) {
            rows->items[lower->row = row - 1] = lower;
            rows->items[upper->row = row] = upper;
        }
    }
}

/* Between a column and the next. `tree` is a Fenwick tree of the edges so far, by right row. */
static int64_t count_crossings(const Vertices *rows, int32_t next_count, int32_t *tree)
{
    memset(tree, 0, ((size_t)next_count + 1) * sizeof *tree);
    int64_t crossings = 0, edges = 0;
    for (int32_t row = 0; row < rows->count; row++) {
        const Vertices *ends = &rows->items[row]->neighbours[SIDE_RIGHT];
        for (int32_t i = 0; i < ends->count; i++) {
            crossings += edges;
            for (int32_t at = ends->items[i]->row + 1; at > 0; at -= at & -at)
                crossings -= tree[at];
        }
        for (int32_t i = 0; i < ends->count; i++)
            for (int32_t at = ends->items[i]->row + 1; at <= next_count; at += at & -at)
                tree[at]++;
        edges += ends->count;
    }
    return crossings;
}

static void sweep(const Lattice *lattice, ColumnRange part, Side side, Vertex **movers)
{
    for (int32_t i = 0; i < part.end - part.first; i++)
        sort_column(&lattice->rows[side == SIDE_LEFT ? part.first + i : part.end - 1 - i], side,
                    movers);
    for (int pass = 0; pass < SWAP_PASSES; pass++)
        for (int32_t column = part.first; column < part.end; column++)
            swap_pairs(&lattice->rows[column]);
}

static void save_order(const Lattice *lattice, ColumnRange part, Vertex **saved)
{
    for (int32_t column = part.first; column < part.end; column++)
        for (int32_t row = 0; row < lattice->rows[column].count; row++)
            *saved++ = lattice->rows[column].items[row];
}

static void restore_order(const Lattice *lattice, Vertex *const *saved, size_t count)
{
    int32_t row = 0;
    for (size_t i = 0; i < count; i++) {
        row = i > 0 && saved[i]->column == saved[i - 1]->column ? row + 1 : 0;
        lattice->rows[saved[i]->column].items[saved[i]->row = row] = saved[i];
    }
}

void lattice_order(Lattice *lattice, ColumnRange part)
{
    size_t count = 0;
    for (int32_t column = part.first; column < part.end; column++)
        count += (size_t)lattice->rows[column].count;
    Vertex **best = ARENA_NEW(&lattice->arena, Vertex *, count);
    Vertex **movers = ARENA_NEW(&lattice->arena, Vertex *, count);
    int32_t *tree = ARENA_NEW(&lattice->arena, int32_t, count + 1);

    int64_t fewest = INT64_MAX;
    for (int round = 0; round < SWEEPS && fewest > 0; round++) {
        sweep(lattice, part, round % 2 ? SIDE_RIGHT : SIDE_LEFT, movers);
        int64_t crossings = 0;
        for (int32_t column = part.first; column + 1 < part.end; column++)
            crossings +=
                count_crossings(&lattice->rows[column], lattice->rows[column + 1].count, tree);
        if (crossings < fewest) {
            fewest = crossings;
            save_order(lattice, part, best);
        }
    }
    restore_order(lattice, best, count);
}
