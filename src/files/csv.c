#include "src/files/csv.h"

#include <string.h>

void csv_add_text(StringBuilder *out, const char *text)
{
    const char *quote = strpbrk(text, ",;\"") ? "\"" : "";
    const char *first = text + strspn(text, " \t\r\n");
    string_add(out, quote);
    if (*first && strchr("=+-@", *first))
        string_add(out, "'");
    for (const char *at = text; *at; at++) {
        string_add_bytes(out, (unsigned char)*at < ' ' || *at == '\x7f' ? " " : at, 1);
        if (*at == '"')
            string_add(out, "\"");
    }
    string_add(out, quote);
}
