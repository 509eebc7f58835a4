/* What the user does, in terms that no terminal shows through. */
#ifndef UI_ISES_SCREEN_EVENT_H
#define UI_ISES_SCREEN_EVENT_H

#include "ui/ises/screen/canvas.h"

/* A character, or one of the keys below, with any modifiers. 0 is no key. */
typedef uint32_t Key;

enum {
    K_ENTER = 0x110000,
    K_ESCAPE,
    K_TAB,
    K_BACKSPACE,
    K_DELETE,
    K_INSERT,
    K_UP,
    K_DOWN,
    K_LEFT,
    K_RIGHT,
    K_HOME,
    K_END,
    K_PAGE_UP,
    K_PAGE_DOWN,
    K_F1,
    K_F12 = K_F1 + 11,

    K_SHIFT = 1 << 24, /* never on a character */
    K_CONTROL = 1 << 25,
};

#define K_F(number) (K_F1 - 1 + (number))
#define K_CTRL(capital) (K_CONTROL | (capital))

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
/* A character that can be typed into text. */
bool key_is_text(Key key);

typedef struct {
    char text[32];
} KeyLabel;

/* "Ctrl-S", "Shift-F8", "+". */
KeyLabel key_label(Key key);

/* Moves `*position` within 0 to `last` for Up, Down, PgUp, PgDn, Home, End and the wheel. False for
   any other event. */
bool event_scrolls(const InputEvent *event, int *position, int last, int page);

#endif
