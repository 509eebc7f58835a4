/* Curves on a plot's field, in dots. */
#ifndef UI_ISES_CHARTS_PEN_H
#define UI_ISES_CHARTS_PEN_H

#include "ui/ises/screen/surface.h"

typedef struct {
    Surface field;
    Style style;
    char ascii; /* stands for its dots where the terminal has none */
} Pen;

/* A cell has one colour, so the dots that another pen left there take this one's. In ASCII such a
 * cell is a `#`. */
void pen_line(const Pen *pen, Point from, Point to);

#endif
