#include "ui/ises/screen/canvas.h"

#include "ui/ises/screen/glyphs.h"

#include <stdlib.h>
#include <string.h>

Surface canvas_begin(Canvas *canvas, int width, int height)
{
    size_t count = (size_t)width * (size_t)height;
    if (!canvas->cells || width != canvas->width || height != canvas->height)
        canvas->cells = memory_resize(canvas->cells, count, sizeof *canvas->cells);
    canvas->width = width;
    canvas->height = height;
    canvas->cursor_shown = false;
    for (size_t i = 0; i < count; i++)
        canvas->cells[i] = (CanvasCell){.glyph = ' '};
    return (Surface){canvas, width, height, {0, 0}, {0, 0, width, height}};
}

void canvas_free(Canvas *canvas)
{
    free(canvas->cells);
    *canvas = (Canvas){0};
}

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

int wrapped_height(const char *text, int width)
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
