/* Characters as a terminal shows them. */
#ifndef UI_ISES_SCREEN_GLYPHS_H
#define UI_ISES_SCREEN_GLYPHS_H

#include "lang/base/string_builder.h"

#include <stdbool.h>
#include <stdint.h>

enum { BRAILLE_BLANK = 0x2800, BRAILLE_FULL = 0x28FF };

/* Takes one character off a terminated string. A broken byte gives U+FFFD. */
uint32_t glyph_next(const char **text);
void glyph_add(StringBuilder *out, uint32_t glyph);

/* A visible mark for a control or an invisible character; any other character itself. */
uint32_t glyph_visible(uint32_t glyph);
/* The columns that its visible form takes: 0 for an accent, 1 or 2. */
int glyph_width(uint32_t glyph);

/* ASCII for one of the environment's drawing glyphs, or 0 for any other character. */
char glyph_stand_in(uint32_t glyph);

#endif
