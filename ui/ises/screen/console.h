/* Where the environment shows its canvas and gets its events: a terminal, or a test's script. */
#ifndef UI_ISES_SCREEN_CONSOLE_H
#define UI_ISES_SCREEN_CONSOLE_H

#include "ui/ises/screen/canvas.h"
#include "ui/ises/screen/event.h"

enum { WAIT_FOR_INPUT = -1 };

/* Embed it at the start of a struct to give it state. */
typedef struct Console Console;
struct Console {
    int width, height;
    bool ascii, monochrome;
    void (*show)(Console *console, const Canvas *canvas);
    /* Waits at most this many milliseconds, or WAIT_FOR_INPUT. */
    InputEvent (*read)(Console *console, int timeout);
    /* Gives the terminal to the shell until the job is resumed. May be NULL. */
    void (*suspend)(Console *console);
    /* Has the next `show` paint every cell. May be NULL. */
    void (*forget)(Console *console);
};

#endif
