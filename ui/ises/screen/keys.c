#include "ui/ises/screen/keys.h"

#include <stdio.h>

enum { FIRST_C1_CONTROL = 0x7F, AFTER_C1_CONTROLS = 0xA0 };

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
