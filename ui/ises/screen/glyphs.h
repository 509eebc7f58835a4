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

/* The offset one step on or back in a terminated string. A step is a character with its accents,
   and a line end is a step of its own. */
size_t glyphs_cluster_after(const char *text, size_t offset);
size_t glyphs_cluster_before(const char *text, size_t offset);

/* How many bytes at the start of `text` spell `wanted`; 0 if they do not. */
size_t glyphs_match(const char *text, const char *wanted, bool same_case);
/* In either case. */
bool glyphs_contain(const char *text, const char *wanted);

/* ASCII for one of the environment's drawing glyphs, or 0 for any other character. */
char glyph_stand_in(uint32_t glyph);

#endif
