/* Lines that join where they meet, boxes, bars and braille dots. */
#ifndef UI_ISES_SCREEN_DRAW_SHAPES_H
#define UI_ISES_SCREEN_DRAW_SHAPES_H

#include "ui/ises/screen/draw_text.h"

typedef enum {
    STROKE_LIGHT,
    STROKE_ROUNDED,
    STROKE_DOUBLE,
    STROKE_HEAVY,
    STROKE_DASHED,
    STROKE_DOTTED
} Stroke;
enum { ARM_LEFT = 1, ARM_RIGHT = 2, ARM_UP = 4, ARM_DOWN = 8 };

/* Adds arms to the line in a cell: ARM_RIGHT on the side of a double box gives ╟. */
void draw_arms(Surface surface, Point at, unsigned arms, Stroke stroke, Style style);
/* Level or upright, both ends included. An end has only its inward arm, so corners join. */
void draw_line(Surface surface, Point from, Point to, Stroke stroke, Style style);
/* Blanks the inside, and does not join what lies under it. */
void draw_box(Surface surface, Rect rect, Stroke stroke, Style style);
/* A rule across row y, with a title near its left end. */
void draw_heading(Surface surface, int y, const char *title);

/* Fill a fraction of `rect` to an eighth of a cell: a bar from the left, a column from below. */
void draw_bar(Surface surface, Rect rect, double fraction, Style style);
void draw_column(Surface surface, Rect rect, double fraction, Style style);
/* Down the last column, if `total` rows do not fit. */
void draw_scrollbar(Surface surface, int first, int total);

/* In dots, of which a cell has 2 by 4. */
enum { DOTS_ACROSS = 2, DOTS_DOWN = 4 };
void draw_dot(Surface surface, Point dot, Style style);

#endif
