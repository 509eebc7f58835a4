#include "src/files/data/rows.h"

#include "src/files/data/cells.h"

#include <string.h>
#include <strings.h>

static char *find_row_end(char *row, bool *is_long)
{
    char *at = row;
    while (*(at += strcspn(at, "\"\n")) == '"') {
        const char *closing =
            at == row || cells_may_part_at(at[-1]) ? cells_closing_quote(at) : NULL;
        size_t length = closing ? (size_t)(closing - at) : 0;
        *is_long = *is_long || memchr(at, '\n', length);
        at += length + 1;
    }
    return at;
}

static bool is_blank_row(const char *row)
{
    for (size_t size; *row && !is_digit(*row); row += size) {
        size = strchr(",;|\"", *row) ? 1 : cell_blank_size(row);
        if (!size)
            return false;
    }
    return !*row;
}

static char declared_separator(const char *row)
{
    row += *row == '"';
    if (strncasecmp(row, "sep=", 4) != 0 || !row[4] || !strchr("\t;,|: \\", row[4]))
        return NO_SEPARATOR;
    return row[4] == '\\' ? '\t' : row[4];
}

static size_t common_indent(const Rows *rows)
{
    size_t indent = rows_count(rows) ? SIZE_MAX : 0;
    for (size_t i = 0; i < rows_count(rows) && indent; i++) {
        size_t tabs = strspn(rows_text(rows, i), "\t");
        indent = tabs < indent ? tabs : indent;
    }
    return indent;
}

RowsStatus rows_split(Rows *rows, size_t length, size_t most, const DataProgress *progress)
{
    rows->first_long_row = SIZE_MAX;
    size_t done = 0;
    for (char *row = rows->text, *next; *row; row = next) {
        bool is_long = false;
        next = find_row_end(row, &is_long);
        if (*next)
            *next++ = '\0';
        uint32_t start = (uint32_t)(row - rows->text);
        if (!rows_go_on(rows, progress, done++, (double)start / (double)length))
            return ROWS_STOPPED;
        if (is_blank_row(row) && !cells_are_one_empty(row))
            continue;
        if (!rows_count(rows) && !rows->declared_separator &&
            (rows->declared_separator = declared_separator(row)))
            continue;
        if (rows_count(rows) == most)
            return ROWS_TOO_MANY;
        if (is_long && rows->first_long_row == SIZE_MAX)
            rows->first_long_row = rows_count(rows);
        VECTOR_PUSH(&rows->starts, start);
    }
    while (rows_count(rows) && cells_are_one_empty(rows_text(rows, rows_count(rows) - 1)))
        rows->starts.count--;
    rows->indent = common_indent(rows);
    return ROWS_SPLIT;
}

size_t rows_line(const Rows *rows, size_t row)
{
    size_t line = 1;
    for (size_t at = 0; at < rows->starts.items[row]; at++)
        line += rows->text[at] == '\n' || !rows->text[at];
    return line;
}

static bool follows_blank_row(const Rows *rows, size_t row)
{
    if (row == 0 || row >= rows_count(rows))
        return false;
    size_t above = rows->starts.items[row - 1];
    return rows->starts.items[row] > above + strlen(rows->text + above) + 1;
}

bool rows_starts_a_block(const Rows *rows, size_t row)
{
    return follows_blank_row(rows, row) && !follows_blank_row(rows, row + 1);
}
