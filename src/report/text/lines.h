/* Lines of the text report. What is added to one must be safe to print: see display_safe. */
#ifndef SRC_REPORT_TEXT_LINES_H
#define SRC_REPORT_TEXT_LINES_H

#include "lang/base/string_builder.h"

#include <stdio.h>

enum { LINE_WIDTH = 80 };

typedef struct {
    FILE *out;
    StringBuilder line;
    size_t column; /* where the line has got to */
} Lines;

void lines_add(Lines *lines, const char *text);
/* Repeats a character up to a column, if the line is not there yet. */
void lines_fill(Lines *lines, char character, size_t column);
/* So that it ends at `column`. */
void lines_add_right(Lines *lines, const char *text, size_t column);
/* Writes the line without its trailing blanks. */
void lines_end(Lines *lines);

/* Breaks any text at blanks, or where it must, into whole lines. The first goes on from what the
   line holds, and the rest are indented to match. Returns the width of the widest. */
size_t lines_wrap(Lines *lines, const char *text);

#endif
