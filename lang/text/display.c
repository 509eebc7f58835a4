#include "lang/text/display.h"

#include <string.h>
#include <utf8proc.h>

size_t text_read_character(const char *text, size_t length, int32_t *code)
{
    utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)text, (utf8proc_ssize_t)length, code);
    if (size > 0)
        return (size_t)size;
    *code = REPLACEMENT_CHARACTER;
    return 1;
}

static bool is_continuation(char byte)
{
    return (byte & 0xC0) == 0x80;
}

size_t text_character_count(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t offset = 0; offset < length; offset++)
        count += !is_continuation(text[offset]);
    return count;
}

size_t text_character_before(const char *text, size_t offset)
{
    do
        offset--;
    while (offset > 0 && is_continuation(text[offset]));
    return offset;
}

bool text_is_control(int32_t code)
{
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) ||
           (code >= 0x2028 && code <= 0x202E) || /* separators, embeddings and overrides */
           (code >= 0x2066 && code <= 0x2069);   /* isolates */
}

int text_character_width(int32_t code)
{
    return code < 0x7F || text_is_control(code) ? 1 : utf8proc_charwidth(code);
}

/* Gives the bytes that fit in `*columns`, and takes their width from it. */
static size_t advance(const char *text, size_t *columns)
{
    size_t length = strlen(text), offset = 0;
    while (offset < length) {
        int32_t code;
        size_t size = text_read_character(text + offset, length - offset, &code);
        size_t width = (size_t)text_character_width(code);
        if (width > *columns)
            break;
        *columns -= width;
        offset += size;
    }
    return offset;
}

size_t display_width(const char *text)
{
    size_t columns = SIZE_MAX;
    advance(text, &columns);
    return SIZE_MAX - columns;
}

size_t display_prefix(const char *text, size_t columns)
{
    return advance(text, &columns);
}

void display_add_safe(StringBuilder *out, const char *text, size_t length)
{
    for (size_t offset = 0, size; offset < length; offset += size) {
        int32_t code;
        size = text_read_character(text + offset, length - offset, &code);
        if (code >= '\t' && code <= '\r')
            string_add(out, " ");
        else if (code == REPLACEMENT_CHARACTER || text_is_control(code))
            string_add(out, "\xEF\xBF\xBD");
        else
            string_add_bytes(out, text + offset, size);
    }
}

char *display_safe(const char *text)
{
    StringBuilder out = {0};
    display_add_safe(&out, text, strlen(text));
    return string_take(&out);
}
