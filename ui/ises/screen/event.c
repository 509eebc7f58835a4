#include "ui/ises/screen/event.h"

#include <stdio.h>

enum { ROWS_PER_NOTCH = 3, FIRST_C1_CONTROL = 0x7F, AFTER_C1_CONTROLS = 0xA0 };

bool event_is_key(const InputEvent *event, Key key)
{
    return event->kind == EVENT_KEY && event->key == key;
}

bool event_is_mouse(const InputEvent *event)
{
    return event->kind == EVENT_PRESS || event->kind == EVENT_DRAG ||
           event->kind == EVENT_RELEASE || event->kind == EVENT_WHEEL;
}

bool key_is_text(Key key)
{
    return (key >= ' ' && key < FIRST_C1_CONTROL) || (key >= AFTER_C1_CONTROLS && key < K_ENTER);
}

KeyLabel key_label(Key key)
{
    static const char *const names[K_F1 - K_ENTER] = {"Enter", "Esc", "Tab",  "Backspace", "Del",
                                                      "Ins",   "Up",  "Down", "Left",      "Right",
                                                      "Home",  "End", "PgUp", "PgDn"};
    const char *control = key & K_CONTROL ? "Ctrl-" : "";
    const char *shift = key & K_SHIFT ? "Shift-" : "";
    Key bare = key & ~(Key)(K_CONTROL | K_SHIFT);
    KeyLabel name;
    if (bare >= K_F1)
        snprintf(name.text, sizeof name.text, "%s%sF%u", control, shift, bare - K_F1 + 1);
    else if (bare >= K_ENTER)
        snprintf(name.text, sizeof name.text, "%s%s%s", control, shift, names[bare - K_ENTER]);
    else if (bare == ' ')
        snprintf(name.text, sizeof name.text, "%sSpace", control);
    else
        snprintf(name.text, sizeof name.text, "%s%c", control, (char)bare);
    return name;
}

bool event_scrolls(const InputEvent *event, int *position, int last, int page)
{
    int wanted = *position;
    if (page < 1)
        page = 1;
    if (event->kind == EVENT_WHEEL)
        wanted += ROWS_PER_NOTCH * event->wheel.y;
    else if (event_is_key(event, K_UP) || event_is_key(event, K_DOWN))
        wanted += event->key == K_UP ? -1 : 1;
    else if (event_is_key(event, K_PAGE_UP) || event_is_key(event, K_PAGE_DOWN))
        wanted += event->key == K_PAGE_UP ? -page : page;
    else if (event_is_key(event, K_HOME) || event_is_key(event, K_END))
        wanted = event->key == K_HOME ? 0 : last;
    else
        return false;
    *position = clamp(wanted, 0, last);
    return true;
}
