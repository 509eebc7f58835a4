/* The keys that a terminal's own entry describes. The entry must be curses' present one. */
#ifndef UI_ISES_SCREEN_TERMINFO_H
#define UI_ISES_SCREEN_TERMINFO_H

#include "ui/ises/screen/input.h"

/* The decoder borrows the entry's strings. */
void terminfo_teach_keys(InputDecoder *decoder, const char *terminal_name);

typedef struct {
    char on[32], off[32];
} KeyModes;

/* What makes the terminal send its keys as the entry has them, and what undoes that. */
KeyModes terminfo_key_modes(void);

#endif
