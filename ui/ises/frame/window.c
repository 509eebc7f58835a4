#include "ui/ises/frame/window.h"

#include "ui/ises/screen/draw_shapes.h"

enum { SIDE = 3, TOP = 2 };

int window_width(Surface screen, int wanted)
{
    return clamp(wanted, 1, screen.width - 2 * SIDE);
}

Surface window_draw(Surface screen, const char *title, int width, int height)
{
    int top = screen.height >= height + 2 * TOP ? TOP : 1;
    width = window_width(screen, width);
    height = clamp(height, 1, screen.height - top - 1);
    Rect box = {.width = width + 2 * SIDE, .height = height + top + 1};
    box.x = (screen.width - box.width) / 2;
    box.y = (screen.height - box.height) / 2;
    draw_fill(screen, (Rect){box.x - 1, box.y, box.width + 2, box.height}, STYLE_PLAIN, ' ');
    draw_box(screen, box, STROKE_ROUNDED, STYLE_BLUE);
    Rect heading = {box.x + SIDE, box.y, clamp(text_width(title), 0, width), 1};
    draw_fill(screen, (Rect){heading.x - 1, box.y, heading.width + 2, 1}, STYLE_PLAIN, ' ');
    draw_fitted(screen, heading, ALIGN_LEFT, STYLE_TITLE, title);
    return surface_part(screen, (Rect){box.x + SIDE, box.y + top, width, height});
}
