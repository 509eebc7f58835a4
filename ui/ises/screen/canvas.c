#include "ui/ises/screen/canvas.h"

#include "lang/base/memory.h"

#include <stdlib.h>

void canvas_clear(Canvas *canvas, int width, int height)
{
    size_t count = (size_t)width * (size_t)height;
    if (!canvas->cells || width != canvas->width || height != canvas->height)
        canvas->cells = memory_resize(canvas->cells, count, sizeof *canvas->cells);
    canvas->width = width;
    canvas->height = height;
    canvas->cursor_shown = false;
    for (size_t i = 0; i < count; i++)
        canvas->cells[i] = (CanvasCell){.glyph = ' '};
}

void canvas_free(Canvas *canvas)
{
    free(canvas->cells);
    *canvas = (Canvas){0};
}
