/* The scales around a plot or a histogram. */
#ifndef UI_ISES_CHARTS_AXES_H
#define UI_ISES_CHARTS_AXES_H

#include "src/report/axis.h"
#include "ui/ises/screen/surface.h"

typedef struct {
    Surface panel;
    Rect field;         /* inside the axes, on the panel */
    Axis values;        /* upwards */
    int free_from;      /* the first column that no label along the bottom has taken */
    bool has_label_row; /* or else those labels interrupt the bottom axis */
} Axes;

/* Draws both axes below the panel's first row, and the labels of the upright one. */
Axes axes_draw(Surface panel, double low, double high, const char *unit);
/* At a column of the field, from left to right. Left out if it would touch the one before. */
void axes_draw_bottom_tick(Axes *axes, int column, const char *label);

/* An entry of the legend on the panel's first row, if it fits. Returns where the next goes. */
int axes_draw_key(Surface panel, int x, Style style, const char *name, const char *figure);
/* The row of the field's dots at which a value stands. */
int axes_dot_row(const Axes *axes, double value);

#endif
