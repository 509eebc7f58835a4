/* The row of buttons in a window. */
#ifndef UI_ISES_FRAME_BUTTONS_H
#define UI_ISES_FRAME_BUTTONS_H

#include "ui/ises/screen/surface.h"

enum { MOST_BUTTONS = 6, NO_BUTTON = -1 };

typedef struct {
    const char *const *labels; /* ends with NULL */
    Rect places[MOST_BUTTONS]; /* on the screen, as last drawn */
} Buttons;

int buttons_count(const Buttons *buttons);
int buttons_width(const Buttons *buttons);
/* On the last row of the window. */
void buttons_draw(Buttons *buttons, Surface inside, int focused);
int button_at(const Buttons *buttons, Point at);

#endif
