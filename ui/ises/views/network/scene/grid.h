/* The router's map: what lies in each cell, and the search for a way between two of them. */
#ifndef UI_ISES_VIEWS_NETWORK_SCENE_GRID_H
#define UI_ISES_VIEWS_NETWORK_SCENE_GRID_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "ui/ises/screen/rect.h"

#include <stdint.h>

typedef enum { HEADING_RIGHT, HEADING_DOWN, HEADING_LEFT, HEADING_UP, HEADINGS } Heading;

/* Whose links use a cell. Both count from 1; boxes that lead to the same boxes are one source. */
typedef struct {
    int32_t source, target;
} Traffic;

enum { NOBODY = 0, SEVERAL = -1 };

typedef struct {
    Traffic traffic;
    uint8_t arms;   /* a bit for each Heading in which a track leaves the cell */
    uint8_t onward; /* the bit of the way on to the target, if there is only one target */
    bool blocked, shared;
    bool crossed; /* by a link that is no part of its track */

    /* Of the search numbered `search`, for each heading of arrival. */
    uint8_t previous[HEADINGS];
    uint32_t search;
    int32_t cost[HEADINGS];
} GridCell;

typedef struct {
    Point at;
    Heading heading;
    int32_t cost, estimate;
} Lead;

/* Its cells are made a tile at a time, as they are first used. */
typedef struct {
    Rect bounds;
    GridCell **tiles;
    Arena arena;
    int64_t effort_left; /* in leads followed */
    bool hasty;          /* it takes the first fair way, and not the best */
    uint32_t search;
    VECTOR(Lead) leads; /* a binary heap */
} Grid;

typedef VECTOR(Point) Trail;

Grid grid_new(Rect bounds);
void grid_free(Grid *grid);
/* NULL outside the bounds. */
GridCell *grid_cell(Grid *grid, Point at);

Point grid_step(Point at, Heading heading);
Heading grid_reverse(Heading heading);
/* Whether a link that passes the cell so would cross its track, and not join it. */
bool grid_is_crossed(const GridCell *cell, Traffic traffic, Heading from, Heading to);

/* For a link that comes from the left, and goes on to the right. */
typedef struct {
    Point start, goal;
    Traffic traffic;
    bool forks; /* it parts early from the others that leave its box, which leaves room for marks */
} Journey;

/* Fills `trail` with each cell of a cheap way. False if it finds none. */
bool grid_find_way(Grid *grid, Journey journey, Trail *trail);

#endif
