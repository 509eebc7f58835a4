/* The keys, in terms that no terminal shows through. */
#ifndef UI_ISES_SCREEN_KEYS_H
#define UI_ISES_SCREEN_KEYS_H

#include <stdbool.h>
#include <stdint.h>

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

/* A character that can be typed into text. */
bool key_is_text(Key key);

typedef struct {
    char text[32];
} KeyLabel;

/* "Ctrl-S", "Shift-F8", "+". */
KeyLabel key_label(Key key);

#endif
