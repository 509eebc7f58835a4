/* A canvas onto the curses screen, in the theme's colours. */
#ifndef UI_ISES_SCREEN_PAINT_H
#define UI_ISES_SCREEN_PAINT_H

#include "ui/ises/screen/canvas.h"

typedef enum { PALETTE_MONOCHROME, PALETTE_8, PALETTE_256 } Palette;

/* Sets up the richest palette that the terminal has and NO_COLOR allows. */
Palette paint_start(void);
void paint_canvas(const Canvas *canvas, Palette palette);

#endif
