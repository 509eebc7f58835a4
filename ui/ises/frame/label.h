/* The labels of menus, commands and buttons, in which "&" marks the letter that picks them. */
#ifndef UI_ISES_FRAME_LABEL_H
#define UI_ISES_FRAME_LABEL_H

#include "ui/ises/screen/draw_text.h"
#include "ui/ises/screen/keys.h"

/* The letter after the "&" of a label, in lower case, or 0. */
Key label_letter(const char *label);
bool label_has_letter(const char *label, Key key);
/* Draws a label with its letter in another style. Returns the columns taken. */
int label_draw(Surface surface, Point at, Style style, Style letter_style, const char *label);
int label_width(const char *label);

#endif
