#include "ui/ises/screen/rect.h"

static bool is_empty(Rect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

bool rect_contains(Rect rect, Point point)
{
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

Rect rect_union(Rect a, Rect b)
{
    if (is_empty(a) || is_empty(b))
        return is_empty(a) ? b : a;
    int left = least(a.x, b.x);
    int top = least(a.y, b.y);
    int right = greatest(a.x + a.width, b.x + b.width);
    int bottom = greatest(a.y + a.height, b.y + b.height);
    return (Rect){left, top, right - left, bottom - top};
}

bool rects_overlap(Rect a, Rect b)
{
    return !is_empty(a) && !is_empty(b) && a.x < b.x + b.width && b.x < a.x + a.width &&
           a.y < b.y + b.height && b.y < a.y + a.height;
}

Rect rect_grown(Rect rect, int across, int down)
{
    return (Rect){rect.x - across, rect.y - down, rect.width + 2 * across, rect.height + 2 * down};
}

bool rect_holds(Rect outer, Rect inner)
{
    return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
           inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

Rect rect_moved(Rect rect, Point by)
{
    return (Rect){rect.x + by.x, rect.y + by.y, rect.width, rect.height};
}

Point rect_centre(Rect rect)
{
    return (Point){rect.x + rect.width / 2, rect.y + rect.height / 2};
}
