#include "src/files/csv.h"

#include "lang/text/display.h"

#include <stdlib.h>
#include <string.h>

void csv_add_text(StringBuilder *out, const char *text)
{
    char *shown = display_safe(text);
    const char *quote = strpbrk(shown, ",;\"") ? "\"" : "";
    const char *first = shown + strspn(shown, " ");
    string_add(out, quote);
    if (*first && strchr("=+-@", *first))
        string_add(out, "'");
    for (const char *at = shown; *at; at++) {
        string_add_bytes(out, at, 1);
        if (*at == '"')
            string_add(out, "\"");
    }
    string_add(out, quote);
    free(shown);
}
