/* Points and rectangles of character cells. */
#ifndef UI_ISES_SCREEN_RECT_H
#define UI_ISES_SCREEN_RECT_H

#include "lang/base/bounds.h"

#include <stdbool.h>

typedef struct {
    int x, y;
} Point;

typedef struct {
    int x, y, width, height;
} Rect;

bool rect_contains(Rect rect, Point point);
/* The least that holds both. An empty one adds nothing. */
Rect rect_union(Rect a, Rect b);
bool rects_overlap(Rect a, Rect b);
/* Larger by this much on each side. */
Rect rect_grown(Rect rect, int across, int down);
bool rect_holds(Rect outer, Rect inner);
Point rect_centre(Rect rect);
Rect rect_moved(Rect rect, Point by);

#endif
