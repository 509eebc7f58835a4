#include "tests/ui/ises/rows.h"

#include "ui/ises/screen/glyphs.h"

#include <stddef.h>

char *canvas_row_text(const Canvas *canvas, int y)
{
    const CanvasCell *row = canvas->cells + (ptrdiff_t)y * canvas->width;
    int end = canvas->width;
    while (end > 0 && row[end - 1].glyph == ' ')
        end--;
    StringBuilder text = {0};
    for (int x = 0; x < end; x++) {
        if (row[x].glyph)
            glyph_add(&text, row[x].glyph);
        for (int i = 0; i < CELL_ACCENTS && row[x].accents[i]; i++)
            glyph_add(&text, row[x].accents[i]);
    }
    return string_take(&text);
}
