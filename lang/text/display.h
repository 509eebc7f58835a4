/* Users' text on a terminal. All of these accept any bytes and ignore the locale. */
#ifndef LANG_TEXT_DISPLAY_H
#define LANG_TEXT_DISPLAY_H

#include "lang/base/string_builder.h"

#include <stdbool.h>
#include <stdint.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Reads the first character of `length` > 0 bytes and gives its size. A byte that is not UTF-8 is
   one REPLACEMENT_CHARACTER. */
size_t text_read_character(const char *text, size_t length, int32_t *code);
/* These two need valid UTF-8. The second gives the start of the character before `offset` > 0. */
size_t text_character_count(const char *text, size_t length);
size_t text_character_before(const char *text, size_t offset);
/* Controls (tab and line feed too), line separators and marks that reorder text. */
bool text_is_control(int32_t code);
/* 0, 1 or 2 columns; a control takes the 1 of its stand-in. */
int text_character_width(int32_t code);

size_t display_width(const char *text);
/* The bytes of the longest start of `text` that fits. */
size_t display_prefix(const char *text, size_t columns);

/* One line that cannot command a terminal: white-space controls become blanks, and other controls
   and bad bytes become REPLACEMENT_CHARACTER. Its width is that of the original. */
void display_add_safe(StringBuilder *out, const char *text, size_t length);
/* The same as a copy, which the caller frees. */
char *display_safe(const char *text);

#endif
