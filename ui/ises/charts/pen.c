#include "ui/ises/charts/pen.h"
#include "ui/ises/screen/draw_shapes.h"

#include <math.h>
#include <stdlib.h>

static void put_dot(const Pen *pen, Point dot)
{
    if (pen->field.canvas->ascii)
        draw_glyph(pen->field, dot.x / DOTS_ACROSS, dot.y / DOTS_DOWN, pen->style,
                   (uint32_t)pen->ascii);
    else
        draw_dot(pen->field, dot, pen->style);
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
