/* A part of a canvas with coordinates of its own. What is drawn outside it is dropped. */
#ifndef UI_ISES_SCREEN_SURFACE_H
#define UI_ISES_SCREEN_SURFACE_H

#include "ui/ises/screen/canvas.h"

typedef struct {
    Canvas *canvas;
    int width, height;
    Point origin; /* where (0, 0) lies on the canvas */
    Rect clip;    /* on the canvas */
} Surface;

/* Clears the canvas to this size, and gives the whole of it. */
Surface surface_begin(Canvas *canvas, int width, int height);
/* `rect` may reach outside the surface: a scrolled view is a large part at a negative place. */
Surface surface_part(Surface surface, Rect rect);
/* NULL where it is clipped. */
CanvasCell *surface_cell(Surface surface, int x, int y);
void surface_show_cursor(Surface surface, int x, int y);

#endif
