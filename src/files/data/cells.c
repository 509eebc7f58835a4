#include "src/files/data/cells.h"

#include "src/files/data/cell_value.h"

#include <string.h>

bool cells_are_one_empty(const char *row)
{
    return strcmp(row, "\"\"") == 0;
}

bool cells_may_part_at(char character)
{
    return strchr("\t;,| ", character) != NULL;
}

const char *cells_closing_quote(const char *opening)
{
    const char *quote = strchr(opening + 1, '"');
    while (quote && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    return quote && (quote[1] == '\n' || cells_may_part_at(quote[1])) ? quote : NULL;
}

static const char *skip_blanks(const char *text, char separator)
{
    for (size_t size;
         (*text != separator || separator == BLANKS) && (size = cell_blank_size(text));)
        text += size;
    return text;
}

/* Spreadsheets set thousands apart with a no-break or thin space, never with a plain one. */
static bool sets_thousands_apart(const char *blank, size_t size)
{
    return size > 1 && is_digit(blank[-1]) && strspn(blank + size, "0123456789") == 3;
}

static const char *find_blank(const char *text, bool must_be_wide)
{
    for (; *text; text++) {
        size_t size = *text > ' ' && *text < 0x7F ? 0 : cell_blank_size(text);
        if (size && !sets_thousands_apart(text, size) &&
            (!must_be_wide || *text == '\t' || cell_blank_size(text + size)))
            break;
    }
    return text;
}

static bool is_plain_number(const char *start, const char *end)
{
    return start + strspn(start, "0123456789.,+-eE") >= end;
}

/* The end of the longest run of words that is one value; else `end`, that of the first. */
static const char *join_words(const char *start, const char *end)
{
    enum { MOST_WORDS = 8 };
    const char *longest = end;
    for (int words = 1; words < MOST_WORDS && *end; words++) {
        const char *next = end + cell_blank_size(end), *next_end = find_blank(next, false);
        if (*end == '\t' || next == next_end ||
            (words == 1 && is_plain_number(start, end) && is_plain_number(next, next_end)))
            break;
        end = next_end;
        CellForm form = form_of((CellText){start, end}, (ClassNames){0});
        /* A capital alone is more likely a label than a unit, and a word an entry than a truth. */
        if (is_value_form(form) && form != FORM_TRUTH &&
            (end > next + 1 || *next < 'A' || *next > 'Z'))
            longest = end;
    }
    return longest;
}

static const char *find_separator(const char *start, const char *from, char separator)
{
    if (!is_blank_separator(separator)) {
        while (*from && *from != separator)
            from++;
        return from;
    }
    const char *end = find_blank(from, separator == WIDE_BLANKS);
    return separator == BLANKS && from == start ? join_words(start, end) : end;
}

static bool is_visible(char character)
{
    return character > ' ' && character < 0x7F;
}

bool cell_next(CellReader *reader, CellText *cell)
{
    char separator = reader->separator;
    const char *start = reader->next ? reader->next : "";
    if (!is_visible(*start))
        start = skip_blanks(start, separator);
    if (!reader->next || (!*start && is_blank_separator(separator))) {
        *cell = (CellText){start, start};
        return false;
    }
    const char *closing = *start == '"' ? cells_closing_quote(start) : NULL;
    const char *end = find_separator(start, closing ? closing : start, separator);
    *cell = end == start || is_visible(end[-1]) ? (CellText){start, end} : cell_trimmed(start, end);
    if (closing && cell->end == closing + 1)
        *cell = cell_trimmed(start + 1, closing);
    reader->next = *end ? end + !is_blank_separator(separator) : NULL;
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
