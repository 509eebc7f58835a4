/* What all dialogs look like: a titled box in the middle of the screen, and a row of buttons. */
#ifndef UI_ISES_FRAME_WINDOW_H
#define UI_ISES_FRAME_WINDOW_H

#include "ui/ises/screen/canvas.h"

enum { MOST_BUTTONS = 6, NO_BUTTON = -1 };

/* The widest inside that a window can have on this screen, up to `wanted`. */
int window_width(Surface screen, int wanted);
/* Returns the inside, which is smaller than asked on a small screen. */
Surface draw_window(Surface screen, const char *title, int width, int height);

typedef struct {
    const char *const *labels; /* ends with NULL */
    Rect places[MOST_BUTTONS]; /* on the screen, as last drawn */
} Buttons;

int buttons_count(const Buttons *buttons);
int buttons_width(const Buttons *buttons);
/* On the last row of the window. */
void draw_buttons(Buttons *buttons, Surface inside, int focused);
int button_at(const Buttons *buttons, Point at);

#endif
