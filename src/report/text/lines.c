#include "src/report/text/lines.h"

#include "lang/text/display.h"

#include <stdlib.h>
#include <string.h>

void lines_add(Lines *lines, const char *text)
{
    string_add(&lines->line, text);
    lines->column += display_width(text);
}

void lines_fill(Lines *lines, char character, size_t column)
{
    for (; lines->column < column; lines->column++)
        string_add_bytes(&lines->line, &character, 1);
}

void lines_add_right(Lines *lines, const char *text, size_t column)
{
    size_t width = display_width(text);
    lines_fill(lines, ' ', column > width ? column - width : 0);
    lines_add(lines, text);
}

void lines_end(Lines *lines)
{
    size_t length = lines->line.length;
    while (length && lines->line.text[length - 1] == ' ')
        length--;
    if (length)
        (void)fwrite(lines->line.text, 1, length, lines->out);
    (void)fputc('\n', lines->out);
    lines->line.length = lines->column = 0;
}

static bool is_within_estimate(const char *text, size_t blank)
{
    static const char SIGN[] = " +/- ";
    size_t length = strlen(SIGN);
    return strncmp(text + blank, SIGN, length) == 0 ||
           (blank + 1 >= length && strncmp(text + blank + 1 - length, SIGN, length) == 0);
}

/* How many bytes of `text` go on a line with so much room. */
static size_t find_break(const char *text, size_t room)
{
    size_t fitting = display_prefix(text, room);
    if (!text[fitting])
        return fitting;
    for (size_t at = fitting; at > 0; at--)
        if (text[at] == ' ' && !is_within_estimate(text, at))
            return at;
    return fitting;
}

size_t lines_wrap(Lines *lines, const char *text)
{
    char *safe = display_safe(text), *rest = safe;
    size_t indent = lines->column, widest = 0;
    do {
        char *end = rest + find_break(rest, LINE_WIDTH - indent), after = *end;
        *end = '\0';
        lines_fill(lines, ' ', indent);
        lines_add(lines, rest);
        if (lines->column > widest)
            widest = lines->column;
        lines_end(lines);
        *end = after;
        rest = end + strspn(end, " ");
    } while (*rest);
    free(safe);
    return widest;
}
