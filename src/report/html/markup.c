#include "src/report/html/markup.h"

#include "lang/text/display.h"

#include <stdlib.h>

void html_put_markup(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(out, format, arguments);
    va_end(arguments);
}

void html_put_text(FILE *out, const char *text)
{
    static const char *const ENTITIES[] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;"};
    char *safe = display_safe(text);
    for (const unsigned char *at = (const unsigned char *)safe; *at; at++) {
        if (*at < COUNT_OF(ENTITIES) && ENTITIES[*at])
            (void)fputs(ENTITIES[*at], out);
        else
            (void)fputc(*at, out);
    }
    free(safe);
}

void html_put_element(FILE *out, const char *tag, const char *attributes, const char *text)
{
    html_put_markup(out, "<%s%s>", tag, attributes);
    html_put_text(out, text);
    html_put_markup(out, "</%s>", tag);
}

void html_open_figure(FILE *out, const char *title, double width, double height)
{
    html_put_markup(out, "<figure><figcaption>");
    html_put_text(out, title);
    html_put_markup(out, "</figcaption>\n<svg role=\"img\" viewBox=\"0 0 %.0f %.0f\" aria-label=\"",
                    width, height);
    html_put_text(out, title);
    html_put_markup(out, "\">\n");
}
