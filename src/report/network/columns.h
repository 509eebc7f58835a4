/* The layout's first step: the part and the column in which each box stands. */
#ifndef SRC_REPORT_NETWORK_COLUMNS_H
#define SRC_REPORT_NETWORK_COLUMNS_H

#include "src/report/network/graph.h"

/* Each part has columns of its own: part p has those from part_starts[p] to part_starts[p + 1]. */
typedef struct {
    int32_t *of_box;
    int32_t count;
    int32_t *part_starts;
    int32_t part_count;
} Columns;

/* Every branch leads to a later column, but for those that close a loop. */
Columns columns_assign(const Graph *graph, Arena *arena);

#endif
