#include "ui/ises/screen/surface.h"

#include <stddef.h>

Surface surface_begin(Canvas *canvas, int width, int height)
{
    canvas_clear(canvas, width, height);
    return (Surface){canvas, width, height, {0, 0}, {0, 0, width, height}};
}

Surface surface_part(Surface surface, Rect rect)
{
    Rect outer = surface.clip;
    Point origin = {surface.origin.x + rect.x, surface.origin.y + rect.y};
    int width = rect.width > 0 ? rect.width : 0;
    int height = rect.height > 0 ? rect.height : 0;
    int left = clamp(origin.x, outer.x, outer.x + outer.width);
    int top = clamp(origin.y, outer.y, outer.y + outer.height);
    int right = clamp(origin.x + width, left, outer.x + outer.width);
    int bottom = clamp(origin.y + height, top, outer.y + outer.height);
    return (Surface){
        surface.canvas, width, height, origin, {left, top, right - left, bottom - top}};
}

CanvasCell *surface_cell(Surface surface, int x, int y)
{
    Point at = {surface.origin.x + x, surface.origin.y + y};
    if (!surface.canvas || !rect_contains(surface.clip, at))
        return NULL;
    return surface.canvas->cells + (ptrdiff_t)at.y * surface.canvas->width + at.x;
}

void surface_show_cursor(Surface surface, int x, int y)
{
    surface.canvas->cursor_shown = surface_cell(surface, x, y) != NULL;
    surface.canvas->cursor = (Point){surface.origin.x + x, surface.origin.y + y};
}
