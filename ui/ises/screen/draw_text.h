/*
 * Text on a surface. Draw in Unicode: where the terminal lacks a glyph, its stand-in from glyphs.c
 * is shown. No text drawn here can reach the terminal as a control.
 */
#ifndef UI_ISES_SCREEN_DRAW_TEXT_H
#define UI_ISES_SCREEN_DRAW_TEXT_H

#include "lang/base/memory.h"
#include "ui/ises/screen/surface.h"

/* These return the columns taken. Controls and broken UTF-8 are drawn as visible marks. */
int draw_glyph(Surface surface, int x, int y, Style style, uint32_t glyph);
int draw_text(Surface surface, int x, int y, Style style, const char *text);
int draw_format(Surface surface, int x, int y, Style style, const char *format, ...)
    PRINTF_LIKE(5, 6);

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Alignment;

/* On the first row of `rect`, cut with an ellipsis where it is too long. */
void draw_fitted(Surface surface, Rect rect, Alignment alignment, Style style, const char *text);
/* Breaks at blanks and newlines. Returns the rows that all of it needs. */
int draw_wrapped(Surface surface, Rect rect, Style style, const char *text);
int text_height(const char *text, int width);
int text_width(const char *text);

void draw_fill(Surface surface, Rect rect, Style style, uint32_t glyph);
void draw_restyle(Surface surface, Rect rect, Style style);

#endif
