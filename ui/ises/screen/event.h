/* What the user does, in terms that no terminal shows through. */
#ifndef UI_ISES_SCREEN_EVENT_H
#define UI_ISES_SCREEN_EVENT_H

#include "ui/ises/screen/keys.h"
#include "ui/ises/screen/surface.h"

typedef enum {
    EVENT_NONE, /* the time ran out */
    EVENT_KEY,
    EVENT_PRESS, /* of the left button */
    EVENT_DRAG,
    EVENT_RELEASE,
    EVENT_WHEEL,
    EVENT_PASTE,
    EVENT_RESIZE,
    EVENT_CLOSED, /* the terminal is gone, or the program was told to end */
} EventKind;

typedef struct {
    EventKind kind;
    Key key;          /* of a mouse event, only its modifiers */
    Point at;         /* of a mouse event */
    int clicks;       /* of a press: 2 for a double click */
    Point wheel;      /* notches; right and down are positive */
    const char *text; /* pasted: valid UTF-8 with LF line ends, until the next event */
} InputEvent;

bool event_is_key(const InputEvent *event, Key key);
bool event_is_mouse(const InputEvent *event);
/* Esc, Ctrl-C or the end of the program. */
bool event_cancels(const InputEvent *event);

/* Moves `*position` within 0 to `last` for Up, Down, PgUp, PgDn, Home, End and the wheel. False for
   any other event. */
bool event_scrolls(const InputEvent *event, int *position, int last, int page);

#endif
