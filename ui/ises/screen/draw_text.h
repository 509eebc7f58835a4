/*
 * A grid of cells that needs no terminal. Draw in Unicode: where the terminal lacks a glyph, its
 * stand-in from glyphs.c is shown. No text drawn here can reach the terminal as a control.
 */
#ifndef UI_ISES_SCREEN_CANVAS_H
#define UI_ISES_SCREEN_CANVAS_H

#include "lang/base/memory.h"
#include "ui/ises/screen/geometry.h"
#include "ui/ises/screen/style.h"

#include <stdbool.h>
#include <stdint.h>

enum { CELL_ACCENTS = 2 };

typedef struct {
    uint32_t glyph; /* 0 in the right half of a wide character */
    uint32_t accents[CELL_ACCENTS];
    Style style;
    uint8_t arms, level_stroke, upright_stroke; /* of the lines that meet here; see shapes.h */
} CanvasCell;

/* A zeroed canvas has no cells. */
typedef struct {
    CanvasCell *cells;
    int width, height;
    bool ascii; /* stand-ins will be shown, so a coarser drawing may serve better */
    bool cursor_shown;
    Point cursor;
} Canvas;

/* A part of a canvas with coordinates of its own. What is drawn outside it is dropped. */
typedef struct {
    Canvas *canvas;
    int width, height;
    Point origin; /* where (0, 0) lies on the canvas */
    Rect clip;    /* on the canvas */
} Surface;

/* Blanks the canvas at this size, hides the cursor and gives the whole of it. */
Surface canvas_begin(Canvas *canvas, int width, int height);
void canvas_free(Canvas *canvas);
/* The row as UTF-8, without its trailing blanks. The caller frees it. */
char *canvas_row_text(const Canvas *canvas, int y);

/* `rect` may reach outside the surface: a scrolled view is a large part at a negative place. */
Surface surface_part(Surface surface, Rect rect);
/* NULL where it is clipped. */
CanvasCell *surface_cell(Surface surface, int x, int y);
void surface_show_cursor(Surface surface, int x, int y);

/* These return the columns taken. Controls and broken UTF-8 are drawn as visible marks. */
int draw_glyph(Surface surface, int x, int y, Style style, uint32_t glyph);
int draw_text(Surface surface, int x, int y, Style style, const char *text);
int draw_format(Surface surface, int x, int y, Style style, const char *format, ...)
    PRINTF_LIKE(5, 6);

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Alignment;

/* On the first row of `rect`, cut with an ellipsis where it is too long. */
void draw_fitted(Surface surface, Rect rect, Alignment alignment, Style style, const char *text);
/* Breaks at blanks and newlines. Returns the rows that all of it needs. */
int draw_wrapped(Surface surface, Rect rect, Style style, const char *text);
int wrapped_height(const char *text, int width);
int text_width(const char *text);

void draw_fill(Surface surface, Rect rect, Style style, uint32_t glyph);
void draw_restyle(Surface surface, Rect rect, Style style);

#endif
