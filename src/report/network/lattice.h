/*
 * The layout's working form of a graph, in which every edge joins neighbouring columns. A link that
 * passes columns, or goes back, follows a lane with a vertex in each. Links to one box share lanes.
 */
#ifndef SRC_REPORT_NETWORK_LATTICE_H
#define SRC_REPORT_NETWORK_LATTICE_H

#include "src/report/network/columns.h"
#include "src/report/network/layout.h"

typedef enum { SIDE_LEFT, SIDE_RIGHT, SIDES } Side;

typedef struct Vertex Vertex;

typedef struct {
    Vertex **items;
    int32_t count;
} Vertices;

struct Vertex {
    Vertices neighbours[SIDES];
    const Vertex *anchor; /* for a loop's lane: the box in this column at which it turns */
    bool is_box;
    bool is_minor; /* a lane, TERM or resource: it gives way so that the main lines run straight */
    int32_t column, row;
    int32_t height, y; /* y is of its middle */
    double wish;       /* the row or the y that it would like, during a sweep */
};

typedef struct {
    Vertex *vertices; /* left to right */
    int32_t first_column, count;
} Lane;

typedef struct {
    Columns columns;
    Vertex *boxes;
    Vertices *rows;        /* of each column, top to bottom */
    Lane *lanes;           /* two for each box: see lattice_lane */
    int32_t longest_laned; /* in columns; in a huge graph longer links are drawn direct */
    Arena arena;
} Lattice;

/* The columns of one part, `end` excluded. */
typedef struct {
    int32_t first, end;
} ColumnRange;

void lattice_build(Lattice *lattice, const Graph *graph, const LayoutSize *sizes);
bool lattice_is_loop(const Lattice *lattice, const GraphLink *link);
/* NULL if the link has none. */
Lane *lattice_lane(const Lattice *lattice, const GraphLink *link);

/* Sets the rows, for few crossings. */
void lattice_order(Lattice *lattice, ColumnRange part);
/* Sets the y of each vertex, for straight lines. */
void lattice_place(Lattice *lattice, ColumnRange part, LayoutSpacing spacing);
/* Makes a lane level, if its neighbours leave room. */
void lattice_level_lane(const Lattice *lattice, const Lane *lane, LayoutSpacing spacing);

#endif
