/* Writing HTML and SVG. Failure shows in the stream's error flag. */
#ifndef SRC_REPORT_HTML_MARKUP_H
#define SRC_REPORT_HTML_MARKUP_H

#include "lang/base/memory.h"

#include <stdio.h>

/* Only for what the program makes itself. */
void html_put_markup(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);
/* Any text, with entities for all that HTML or SVG would act on. */
void html_put_text(FILE *out, const char *text);
/* `attributes` is markup: empty, or with a blank before each. */
void html_put_element(FILE *out, const char *tag, const char *attributes, const char *text);
/* Opens a `figure` with its caption, and in it an `svg` of this size. */
void html_open_figure(FILE *out, const char *title, double width, double height);

#endif
