#include "ui/ises/charts/pen.h"
#include "ui/ises/screen/draw_shapes.h"

#include <math.h>
#include <stdlib.h>

static void put_dot(const Pen *pen, Point dot)
{
    Point at = {dot.x / DOTS_ACROSS, dot.y / DOTS_DOWN};
    const CanvasCell *cell = surface_cell(pen->field, at.x, at.y);
    if (!cell || !pen->field.canvas->ascii) {
        draw_dot(pen->field, dot, pen->style);
        return;
    }
    bool is_shared = cell->glyph > ' ' && cell->glyph <= '~' && cell->glyph != (uint32_t)pen->ascii;
    draw_glyph(pen->field, at.x, at.y, pen->style, is_shared ? '#' : (uint32_t)pen->ascii);
}

void pen_line(const Pen *pen, Point from, Point to)
{
    int steps = greatest(abs(to.x - from.x), abs(to.y - from.y));
    for (int i = 0; i <= steps; i++) {
        double share = steps ? (double)i / steps : 0;
        put_dot(pen, (Point){from.x + (int)lround(share * (to.x - from.x)),
                             from.y + (int)lround(share * (to.y - from.y))});
    }
}
