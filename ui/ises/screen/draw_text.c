#include "ui/ises/screen/draw_text.h"

#include "ui/ises/screen/glyphs.h"

#include <stdlib.h>
#include <string.h>

/* Half of a wide character cannot be shown, so the other half goes with it. */
static void overwrite(Surface surface, int x, CanvasCell *cell, Style style, uint32_t glyph)
{
    if (!cell)
        return;
    if (cell->glyph == 0)
        cell[-1] = (CanvasCell){.glyph = ' ', .style = cell[-1].style};
    if (surface.origin.x + x + 1 < surface.canvas->width && cell[1].glyph == 0)
        cell[1].glyph = ' ';
    *cell = (CanvasCell){.glyph = glyph, .style = style};
}

static void add_accent(CanvasCell *cell, uint32_t accent)
{
    if (!cell)
        return;
    if (cell->glyph == 0)
        cell--;
    for (int i = 0; i < CELL_ACCENTS; i++) {
        if (!cell->accents[i]) {
            cell->accents[i] = accent;
            return;
        }
    }
}

int draw_glyph(Surface surface, int x, int y, Style style, uint32_t glyph)
{
    int width = glyph_width(glyph);
    CanvasCell *left = surface_cell(surface, x, y);
    if (width == 0) {
        add_accent(surface_cell(surface, x - 1, y), glyph);
    } else if (width == 1) {
        overwrite(surface, x, left, style, glyph_visible(glyph));
    } else {
        CanvasCell *right = surface_cell(surface, x + 1, y);
        overwrite(surface, x, left, style, left && right ? glyph : ' ');
        overwrite(surface, x + 1, right, style, left ? 0 : ' ');
    }
    return width;
}

static int draw_range(Surface surface, Point at, Style style, const char *text, const char *end)
{
    int x = at.x;
    while (text < end)
        x += draw_glyph(surface, x, at.y, style, glyph_next(&text));
    return x - at.x;
}

int draw_text(Surface surface, int x, int y, Style style, const char *text)
{
    return draw_range(surface, (Point){x, y}, style, text, text + strlen(text));
}

int draw_format(Surface surface, int x, int y, Style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    int width = draw_text(surface, x, y, style, text);
    free(text);
    return width;
}

int text_width(const char *text)
{
    int width = 0;
    while (*text)
        width += glyph_width(glyph_next(&text));
    return width;
}

void draw_fitted(Surface surface, Rect rect, Alignment alignment, Style style, const char *text)
{
    Surface part = surface_part(surface, rect);
    int spare = rect.width - text_width(text);
    int x = 0;
    if (spare > 0 && alignment != ALIGN_LEFT)
        x = alignment == ALIGN_RIGHT ? spare : spare / 2;
    draw_text(part, x, 0, style, text);
    if (spare < 0)
        draw_glyph(part, rect.width - 1, 0, style, U'…');
}

/* A row takes at least one character, however narrow it is. */
static const char *end_of_row(const char *text, int width)
{
    const char *last_blank = NULL;
    const char *at = text;
    for (int used = 0; *at && *at != '\n';) {
        if (*at == ' ' && at > text)
            last_blank = at;
        const char *next = at;
        used += glyph_width(glyph_next(&next));
        if (used > width && at > text)
            return last_blank ? last_blank : at;
        at = next;
    }
    return at;
}

int draw_wrapped(Surface surface, Rect rect, Style style, const char *text)
{
    Surface part = surface_part(surface, rect);
    int rows = 0;
    while (*text) {
        const char *end = end_of_row(text, rect.width);
        draw_range(part, (Point){0, rows++}, style, text, end);
        text = end + (*end == '\n' || *end == ' ');
    }
    return rows;
}

int text_height(const char *text, int width)
{
    return draw_wrapped((Surface){0}, (Rect){.width = width}, STYLE_PLAIN, text);
}

/* The cells of `rect` that can be seen, so that a huge one costs no more than the screen. */
static Rect visible_part(Surface surface, Rect rect)
{
    Rect clip = surface_part(surface, rect).clip;
    return (Rect){clip.x - surface.origin.x, clip.y - surface.origin.y, clip.width, clip.height};
}

void draw_fill(Surface surface, Rect rect, Style style, uint32_t glyph)
{
    rect = visible_part(surface, rect);
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            draw_glyph(surface, x, y, style, glyph);
}

void draw_restyle(Surface surface, Rect rect, Style style)
{
    rect = visible_part(surface, rect);
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        CanvasCell *row = surface_cell(surface, rect.x, y);
        for (int x = 0; row && x < rect.width; x++)
            row[x].style = style;
    }
}
