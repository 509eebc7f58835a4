/*
 * Routes links round freely placed boxes, on a grid of character cells. A link leaves the middle of
 * a box's right side and enters the middle of a left side. Links share a track only where that
 * suggests no link that is not there.
 */
#ifndef UI_ISES_VIEWS_NETWORK_SCENE_ROUTER_H
#define UI_ISES_VIEWS_NETWORK_SCENE_ROUTER_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/screen/rect.h"

#include <stdint.h>

/* Boxes side by side need this many columns between them for a link and its arrowhead. */
enum { LEAST_BOX_GAP = 2 };

typedef struct {
    int32_t from, to; /* boxes; NO_BOX for a wire to be left out */
    int label_width;  /* or 0 */
    bool is_low;      /* it carries no transactions, so it joins the boxes by their last rows */
    bool forks;       /* other links leave the same box */
} Wire;

enum { NO_BOX = -1 };

/* From the cell beside one box to the arrowhead beside the other, by level and upright stretches.
 */
typedef struct {
    const Point *corners;
    int corner_count; /* 0 for a wire that was left out */
    bool has_label;   /* false too where there is no room for it */
    Point label;
} Path;

typedef struct {
    Path *paths;             /* one for each wire */
    VECTOR(Point) crossings; /* where two links cross and do not join */
    Arena arena;
} Routes;

/* The effort is bounded: past it, links run straight, under boxes. */
Routes router_route(const Rect *boxes, int32_t box_count, const Wire *wires, int32_t wire_count);
void router_free(Routes *routes);

/* In cells, both ends included. */
int router_path_length(const Path *path);
/* The cell that many steps along, or the last. */
Point router_path_cell(const Path *path, int steps);

#endif
