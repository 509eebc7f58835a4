/* A grid of cells that needs no terminal. */
#ifndef UI_ISES_SCREEN_CANVAS_H
#define UI_ISES_SCREEN_CANVAS_H

#include "ui/ises/screen/rect.h"
#include "ui/ises/screen/style.h"

#include <stdbool.h>
#include <stdint.h>

enum { CELL_ACCENTS = 2 };

typedef struct {
    uint32_t glyph; /* 0 in the right half of a wide character */
    uint32_t accents[CELL_ACCENTS];
    Style style;
    uint8_t arms, level_stroke, upright_stroke; /* of the lines that meet here; see draw_shapes.h */
} CanvasCell;

/* A zeroed canvas has no cells. */
typedef struct {
    CanvasCell *cells;
    int width, height;
    bool ascii;      /* stand-ins will be shown, so a coarser drawing may serve better */
    bool monochrome; /* hues will not show, so marks must do their work */
    bool cursor_shown;
    Point cursor;
} Canvas;

/* Blanks the canvas at this size, and hides the cursor. */
void canvas_clear(Canvas *canvas, int width, int height);
void canvas_free(Canvas *canvas);

#endif
