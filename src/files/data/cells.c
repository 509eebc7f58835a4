#include "src/files/data/cells.h"

#include "lang/text/display.h"
#include "lang/text/names.h"

#include <string.h>

#define DIGITS "0123456789"

static const char ANY_SEPARATOR[] = "\t;,| ";

/* The bytes of the blank that `text` starts with, or 0. */
static size_t blank_size(const char *text)
{
    if ((unsigned char)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v';
    int32_t code;
    size_t size = text_read_character(text, strnlen(text, 4), &code);
    return text_is_blank(code) ? size : 0;
}

static const char *skip_blanks(const char *text, char separator)
{
    for (size_t size; (*text != separator || separator == BLANKS) && (size = blank_size(text));)
        text += size;
    return text;
}

/* NULL unless the quote at `opening` is closed, at what could be the end of a cell. */
static const char *closing_quote(const char *opening)
{
    const char *quote = strchr(opening + 1, '"');
    while (quote && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    return quote && (quote[1] == '\n' || strchr(ANY_SEPARATOR, quote[1])) ? quote : NULL;
}

static size_t row_length(const char *row)
{
    const char *at = row;
    while (*(at += strcspn(at, "\"\n")) == '"') {
        const char *closing = at == row || strchr(ANY_SEPARATOR, at[-1]) ? closing_quote(at) : NULL;
        at = (closing ? closing : at) + 1;
    }
    return (size_t)(at - row);
}

static bool is_blank_row(const char *row)
{
    while (*(row = skip_blanks(row, BLANKS)) && strchr(",;|\"", *row))
        row++;
    return !*row;
}

bool cells_are_one_empty(const char *row)
{
    return strcmp(row, "\"\"") == 0;
}

bool cells_split_rows(char *text, size_t most, Rows *rows)
{
    for (size_t line = 1; *text; line++) {
        Row row = {text, line};
        for (char *end = text + row_length(text); text < end; text++)
            line += *text == '\n';
        if (*text)
            *text++ = '\0';
        if (!is_blank_row(row.text) || cells_are_one_empty(row.text))
            VECTOR_PUSH(rows, row);
        if (rows->count > most)
            return false;
    }
    while (rows->count && cells_are_one_empty(rows->items[rows->count - 1].text))
        rows->count--;
    return true;
}

/* Spreadsheets set thousands apart with a no-break or thin space, never with a plain one. */
static bool sets_thousands_apart(const char *blank, size_t size)
{
    return size > 1 && strchr(DIGITS, blank[-1]) && strspn(blank + size, DIGITS) == 3;
}

static const char *find_separator(const char *text, char separator)
{
    for (; *text && *text != separator; text++) {
        size_t size = separator == BLANKS ? blank_size(text) : 0;
        if (size && !sets_thousands_apart(text, size))
            break;
    }
    return text;
}

static CellText trimmed(const char *start, const char *limit)
{
    CellText cell = {limit, limit};
    for (const char *at = start; at < limit;) {
        size_t size = blank_size(at);
        if (!size && cell.start == limit)
            cell.start = at;
        if (!size)
            cell.end = at + 1;
        at += size ? size : 1;
    }
    return cell;
}

bool cell_next(CellReader *reader, CellText *cell)
{
    char separator = reader->separator;
    const char *start = reader->next ? skip_blanks(reader->next, separator) : "";
    if (!reader->next || (separator == BLANKS && !*start)) {
        *cell = (CellText){start, start};
        return false;
    }
    const char *closing = *start == '"' ? closing_quote(start) : NULL;
    const char *end = find_separator(closing ? closing : start, separator);
    *cell = trimmed(start, end);
    if (closing && cell->end == closing + 1)
        *cell = trimmed(start + 1, closing);
    reader->next = *end ? end + (separator != BLANKS) : NULL;
    return true;
}

CellText cell_at(const char *row, char separator, size_t column)
{
    CellReader reader = {row, separator};
    CellText cell;
    while (cell_next(&reader, &cell) && column > 0)
        column--;
    return cell;
}

size_t cell_count(const char *row, char separator)
{
    CellReader reader = {row, separator};
    size_t count = 0;
    for (CellText cell; cell_next(&reader, &cell);)
        count++;
    return count;
}
