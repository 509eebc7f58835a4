/*
 * A terminal's bytes to events. The sequences of its terminfo entry come first. But TERM often
 * names another terminal, so the keys of all common ones are read too, and any other sequence is
 * dropped, where curses would type it into the model.
 */
#ifndef UI_ISES_SCREEN_INPUT_H
#define UI_ISES_SCREEN_INPUT_H

#include "lang/base/string_builder.h"
#include "lang/base/vector.h"
#include "ui/ises/screen/event.h"

typedef struct {
    const char *bytes;
    Key key;
} KeySequence;

/* A zeroed decoder is ready. */
typedef struct {
    VECTOR(KeySequence) known; /* from terminfo; tried first */
    StringBuilder bytes;
    size_t taken;
    bool pasting, after_return;
    StringBuilder pasted;
} InputDecoder;

void input_add(InputDecoder *decoder, const char *bytes, size_t length);
/* EVENT_NONE if there is no whole event. `overdue` says that no more of it will come. */
InputEvent input_next(InputDecoder *decoder, bool overdue);
/* After EVENT_NONE: how many milliseconds to wait for the rest of an event; 0 if none is begun. */
int input_patience(const InputDecoder *decoder);
void input_free(InputDecoder *decoder);

/* With the modifiers that xterm's number for them gives, such as 5 for Ctrl. */
Key input_modified_key(Key key, int parameter);

#endif
