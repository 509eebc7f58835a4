/* What all dialogs look like: a titled box in the middle of the screen. */
#ifndef UI_ISES_FRAME_WINDOW_H
#define UI_ISES_FRAME_WINDOW_H

#include "ui/ises/screen/surface.h"

/* The widest inside that a window can have on this screen, up to `wanted`. */
int window_width(Surface screen, int wanted);
/* Returns the inside, which is smaller than asked on a small screen. */
Surface window_draw(Surface screen, const char *title, int width, int height);

#endif
