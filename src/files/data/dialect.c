#include "src/files/data/dialect.h"

#include "src/files/data/headings.h"
#include "src/files/data/numeral.h"

#include <stdint.h>
#include <string.h>
#include <strings.h>

/* Matches no character, so that the whole row is one cell. */
enum { NO_SEPARATOR = '\0' };

static void drop_first_rows(Rows *rows, size_t count)
{
    rows->count -= count;
    if (count)
        memmove(rows->items, rows->items + count, rows->count * sizeof(Row));
}

/* From Excel's first line, `sep=;`. */
static char take_declared_separator(Rows *rows)
{
    const char *text = rows->count ? rows->items[0].text : "";
    text += *text == '"';
    if (strncasecmp(text, "sep=", 4) != 0 || !text[4] || !strchr("\t;,|: \\", text[4]))
        return NO_SEPARATOR;
    drop_first_rows(rows, 1);
    return text[4] == '\\' ? '\t' : text[4];
}

static bool starts_with_two_numbers(const char *row, char separator)
{
    return is_numeral(cell_at(row, separator, 0)) && is_numeral(cell_at(row, separator, 1));
}

static bool shows_separator(const char *row, char separator)
{
    if (separator == BLANKS)
        return strchr(row, ' ') && starts_with_two_numbers(row, BLANKS);
    if (!strchr(row, separator))
        return false;
    CellReader reader = {row, separator};
    CellText first;
    cell_next(&reader, &first);
    /* A tab at the end of a line is not seen, and may be there by accident. */
    return reader.next && is_numeral(first) &&
           (separator != '\t' || cell_count(reader.next, BLANKS));
}

/* Typed columns, set apart now by tabs and now by blanks. */
static bool mixes_tabs_and_blanks(const Rows *rows)
{
    size_t width = 0;
    bool tabs_fail = false;
    for (size_t i = 0; i < rows->count; i++) {
        const char *row = rows->items[i].text;
        if (!is_numeral(cell_at(row, BLANKS, 0)))
            continue;
        CellReader words = {row, BLANKS}, cells = {row, '\t'};
        size_t count = 0;
        for (CellText cell; cell_next(&words, &cell); count++)
            if (!is_numeral(cell))
                return false;
        if (width && count != width)
            return false;
        width = count;
        for (CellText cell; !tabs_fail && strchr(row, ' ') && cell_next(&cells, &cell);)
            tabs_fail = cell_length(cell) && !is_numeral(cell);
    }
    return tabs_fail;
}

/* The first that follows a row's first number. Those that cannot be part of a number come first. */
static char find_separator(const Rows *rows)
{
    for (const char *candidate = "\t;| ,"; *candidate; candidate++)
        for (size_t i = 0; i < rows->count; i++)
            if (shows_separator(rows->items[i].text, *candidate))
                return *candidate == '\t' && mixes_tabs_and_blanks(rows) ? BLANKS : *candidate;
    /* One column, or else a first column that cannot be read. */
    const char *last = rows->count ? rows->items[rows->count - 1].text : "";
    for (const char *candidate = "\t;|,"; *candidate; candidate++)
        if (cell_count(last, *candidate) > 1 && is_numeral(cell_at(last, *candidate, 1)) &&
            !is_numeral(cell_at(last, *candidate, 0)))
            return *candidate;
    return BLANKS;
}

/* Rows typed with an indent of tabs. */
static void drop_indent(Rows *rows)
{
    size_t indent = SIZE_MAX;
    for (size_t i = 0; i < rows->count && indent; i++) {
        size_t tabs = strspn(rows->items[i].text, "\t");
        indent = tabs < indent ? tabs : indent;
    }
    for (size_t i = 0; i < rows->count && indent; i++)
        rows->items[i].text += indent;
}

/* The widest of a few from the middle on, where titles are least likely. */
static void find_typical_row(Dialect *dialect, const Rows *rows)
{
    enum { SAMPLES = 5 };
    for (size_t i = 0, seen = 0; i < rows->count && seen < SAMPLES; i++) {
        size_t index = (rows->count / 2 + i) % rows->count;
        if (index == 0 && seen)
            break;
        const char *row = rows->items[index].text;
        if (!is_numeral(cell_at(row, dialect->separator, 0)))
            continue;
        seen++;
        size_t width = cell_count(row, dialect->separator);
        if (width > dialect->typical_width) {
            dialect->typical = row;
            dialect->typical_width = width;
        }
    }
}

/* `Time, minutes` over `1,5` is more likely the name of one column than of two. */
static size_t comma_header_width(const Dialect *dialect, const char *header)
{
    if (dialect->separator != ',' || !header || !dialect->typical)
        return 0;
    size_t width = cell_count(header, ',');
    bool is_prose = strstr(header, ", ") && !strstr(header, ",\"") &&
                    (!strstr(dialect->typical, ", ") || width != dialect->typical_width);
    return width > 1 && !is_prose ? width : 0;
}

CellText dialect_pair(const Dialect *dialect, const char *row)
{
    return cell_at(row, dialect->separator == ',' ? BLANKS : NO_SEPARATOR, 0);
}

static PairReading find_pair_reading(const Dialect *dialect, const Rows *rows, bool has_header)
{
    size_t pairs = 0, singles = 0, others = 0;
    bool has_commas = false;
    for (size_t i = 0; i < rows->count; i++) {
        const char *row = rows->items[i].text;
        if (!is_numeral(cell_at(row, dialect->separator, 0)))
            continue;
        if (cell_count(row, dialect->separator) == 1)
            singles += i > 0; /* a first one may count the pairs */
        else if (is_numeral(dialect_pair(dialect, row)))
            pairs++;
        else if (starts_with_two_numbers(row, dialect->separator))
            return PAIR_IS_TWO_CELLS;
        else
            others++;
        has_commas |= strchr(row, ',') != NULL;
    }
    if (others >= pairs || (!singles && !has_commas))
        return PAIR_IS_TWO_CELLS;
    return has_header && singles && !others ? PAIR_IS_ONE_NUMBER : PAIR_IS_IN_DOUBT;
}

static void note_marks(Dialect *dialect, const char *row, char separator)
{
    CellReader reader = {row, separator};
    CellText cell;
    for (size_t column = 0; cell_next(&reader, &cell); column++) {
        if (column == dialect->column_shows.count)
            VECTOR_PUSH(&dialect->column_shows, 0);
        unsigned shows = numeral_examine(cell).shows;
        dialect->column_shows.items[column] |= shows;
        dialect->file_shows |= shows;
    }
}

/* pandas and R add them unasked, under an empty name or under none. */
static bool has_row_numbers(const Dialect *dialect, const char *header, const Rows *rows)
{
    char separator = dialect->separator;
    if (!header || dialect->typical_width < 2 || rows->count < 2)
        return false;
    bool is_unnamed =
        !cell_length(cell_at(header, separator, 0)) ||
        (*header == '"' && cell_count(header, separator) + 1 == dialect->typical_width);
    for (size_t i = 0; is_unnamed && i < rows->count; i++) {
        CellText cell = cell_at(rows->items[i].text, separator, 0);
        is_unnamed = strspn(cell.start, "0123456789") >= cell_length(cell);
    }
    return is_unnamed;
}

Dialect dialect_find(Rows *rows)
{
    char declared = take_declared_separator(rows);
    drop_indent(rows);
    Dialect dialect = {.separator = declared ? declared : find_separator(rows)};
    find_typical_row(&dialect, rows);
    Headings headings = headings_find(rows, dialect.separator, dialect.typical);
    drop_first_rows(rows, headings.count);
    dialect.may_start_in_title = headings.may_be_one_more;
    dialect.has_row_numbers = has_row_numbers(&dialect, headings.header, rows);
    dialect.header_width = comma_header_width(&dialect, headings.header);
    if (!declared && !dialect.header_width && strchr(", ", dialect.separator))
        dialect.pair_reading = find_pair_reading(&dialect, rows, headings.header != NULL);
    char separator = dialect.pair_reading == PAIR_IS_ONE_NUMBER ? NO_SEPARATOR : dialect.separator;
    for (size_t i = 0; i < rows->count; i++)
        if (strpbrk(rows->items[i].text, ".,"))
            note_marks(&dialect, rows->items[i].text, separator);
    return dialect;
}

void dialect_free(Dialect *dialect)
{
    VECTOR_FREE(&dialect->column_shows);
}

/* With nothing else to go by, a point is a decimal point, except among semicolons. */
static char usual_decimal_mark(const Dialect *dialect)
{
    return dialect->separator == ';' || dialect->pair_reading == PAIR_IS_ONE_NUMBER ? ',' : '.';
}

char dialect_decimal_mark(const Dialect *dialect, size_t column, char doubtful_mark)
{
    bool is_point = doubtful_mark == '.';
    unsigned as_decimal = is_point ? SHOWS_DECIMAL_POINT : SHOWS_DECIMAL_COMMA;
    unsigned in_thousands = is_point ? SHOWS_POINT_IN_THOUSANDS : SHOWS_COMMA_IN_THOUSANDS;
    unsigned own = column < dialect->column_shows.count ? dialect->column_shows.items[column] : 0;
    unsigned shows = own ? own : dialect->file_shows;
    if (!shows)
        return doubtful_mark == usual_decimal_mark(dialect) ? doubtful_mark : '\0';
    if (shows & as_decimal)
        return shows & (SHOWS_DECIMAL_POINT | SHOWS_DECIMAL_COMMA) & ~as_decimal ? '\0'
                                                                                 : doubtful_mark;
    /* 2.125 under 1,5 may well be a slip, unless the file marks thousands elsewhere. */
    return !own || dialect->file_shows & in_thousands ? other_mark(doubtful_mark) : '\0';
}
