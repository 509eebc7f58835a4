#include "src/files/data/headings.h"

#include "src/files/data/numeral.h"

#include <string.h>

/* Rows that look like data, above a header. */
enum { MOST_ROWS_IN_DOUBT = 60 };

CellReader headings_reader(const Shape *shape, const char *header)
{
    if (!is_blank_separator(shape->separator))
        return (CellReader){header, shape->separator};
    if (*header == '#' && cell_count(header, ALL_BLANKS) != shape->width)
        header++;
    if (shape->width == 1)
        return (CellReader){header, NO_SEPARATOR};
    return (CellReader){header,
                        cell_count(header, WIDE_BLANKS) == shape->width ? WIDE_BLANKS : ALL_BLANKS};
}

/* How many of the columns that hold anything it names. Names of groups repeat, or leave gaps. */
static size_t count_names(const Shape *shape, const char *row)
{
    CellReader reader = headings_reader(shape, row);
    size_t count = cell_count(reader.next, reader.separator), names = 0;
    if (is_blank_separator(shape->separator))
        return count == shape->width || (count > 1 && count + 1 == shape->width) ? count : 1;
    CellText cell, last = {row, row};
    for (size_t column = 0; cell_next(&reader, &cell); column++, last = cell) {
        bool is_new = cell_length(cell) && (cell_length(cell) != cell_length(last) ||
                                            memcmp(cell.start, last.start, cell_length(cell)) != 0);
        /* pandas and R give their row numbers no name. */
        names +=
            shape_form(shape, column) != FORM_MISSING && (is_new || (column == 0 && count > 1));
    }
    return names;
}

static bool names_most_columns(const Shape *shape, size_t names)
{
    size_t used = 0;
    for (size_t column = 0; column < shape->width; column++)
        used += shape->forms[column] != FORM_MISSING;
    return 2 * names > used;
}

static void doubt_row(Headings *headings, size_t row)
{
    if (headings->doubtful_count < MOST_QUOTED_ROWS)
        headings->doubtful[headings->doubtful_count] = row;
    headings->doubtful_count++;
}

static Headings with_header(const Shape *shape, Headings headings, size_t row)
{
    headings.header = rows_text(shape->sample.rows, row);
    headings.header_row = row;
    headings.is_full = names_most_columns(shape, count_names(shape, headings.header));
    return headings;
}

Headings headings_under(const Shape *shape, size_t row)
{
    const Rows *rows = shape->sample.rows;
    Headings headings = with_header(shape, (Headings){.first_kind = ROW_OF_DATA}, row);
    for (row++; row < rows_count(rows); row++) {
        RowKind kind = row_kind(shape, rows_text(rows, row));
        if (kind == ROW_OF_WORDS && !headings.doubtful_count &&
            row_gives_units(shape, rows_text(rows, row)))
            doubt_row(&headings, row);
        else if (kind != ROW_OF_COMMENT)
            break;
    }
    headings.first_row = row;
    return headings;
}

/* Where no cell is a value, nothing tells a header from data but that it comes first. */
static Headings find_among_words(const Shape *shape)
{
    for (size_t i = 0; i < sample_size(shape->sample) && i < SAMPLED_AT_TOP; i++) {
        const char *row = sample_text(shape->sample, i);
        CellText first = cell_at(row, shape->separator, 0);
        if (shape->width == 1 && (cell_is_missing(first) || !cell_has_letter(first)))
            return (Headings){.first_row = i, .first_kind = ROW_OF_DATA};
        if (*row != '#' && names_most_columns(shape, count_names(shape, row)))
            return headings_under(shape, i);
    }
    return (Headings){.first_kind = ROW_OF_DATA};
}

static bool has_number(const char *row)
{
    CellReader reader = {row, ALL_BLANKS};
    for (CellText cell; cell_next(&reader, &cell);)
        if (is_numeral(cell) && (cell_length(cell) != 4 || !cell_is_whole_number(cell)))
            return true;
    return false;
}

/* `Calls, March` and `Week 12` are titles, even over two columns. */
static bool could_be_header(const Shape *shape, const char *row, size_t names)
{
    bool is_prose = strstr(row, ", ") &&
                    (shape->separator != ',' || !shape->typical || !strstr(shape->typical, ", "));
    return row_kind(shape, row) == ROW_OF_WORDS && count_names(shape, row) >= names && !is_prose &&
           !shape_count_values(shape->sample, row,
                               is_blank_separator(shape->separator) ? ALL_BLANKS
                                                                    : shape->separator);
}

/* Whether a row of words beneath the header so far is a faulty row of data. */
static bool is_faulty_data(const Shape *shape, const Headings *headings, size_t index)
{
    const Rows *rows = shape->sample.rows;
    const char *row = rows_text(rows, index), *header = headings->header;
    if (!header || *header == '#' || row_gives_units(shape, row))
        return false;
    /* Under `time`, `about 1.5` is a faulty value and no second title. */
    if ((is_blank_separator(shape->separator) || shape->width == 1) && has_number(row) &&
        cell_count(header, ALL_BLANKS) == shape->width)
        return true;
    if (!headings->is_full || count_names(shape, row) > count_names(shape, header) ||
        cell_count(row, shape->separator) < shape->width)
        return false;
    if (row_is_like_data(shape, index))
        return true;
    if (shape->width == 1 || rows_starts_a_block(rows, index) || !could_be_header(shape, header, 0))
        return false;
    return shape_form(shape, 0) != FORM_NUMBER ||
           (!cell_length(cell_at(row, shape->separator, 0)) &&
            cell_length(cell_at(header, shape->separator, 0)));
}

/* Whether a row of words makes titles of the rows in doubt above it. */
static bool heads_columns(const Shape *shape, const Headings *headings, size_t index)
{
    const Rows *rows = shape->sample.rows;
    const char *row = rows_text(rows, index), *above = rows_text(rows, index - 1);
    if (!cell_has_letter(cell_at(row, NO_SEPARATOR, 0)) ||
        (headings->header && strcmp(row, headings->header) == 0))
        return false;
    /* A lone word under `1O` may be one more faulty value, but not under `1 March, 9:30`. */
    if (shape_form(shape, 0) == FORM_NUMBER)
        return cell_length(cell_at(row, shape->separator, 1)) ||
               cell_count(above, ALL_BLANKS) > 1 || cells_are_one_empty(above) ||
               rows_starts_a_block(rows, index);
    size_t names = count_names(shape, row);
    bool is_fullest = true;
    for (size_t i = 0; i < index && is_fullest; i++)
        is_fullest = count_names(shape, rows_text(rows, i)) < names;
    return is_fullest || (rows_starts_a_block(rows, index) && names_most_columns(shape, names) &&
                          !row_is_like_data(shape, index));
}

static bool is_better_header(const Shape *shape, const Headings *headings, size_t index)
{
    const char *row = rows_text(shape->sample.rows, index);
    if (!headings->header || *headings->header == '#')
        return true;
    size_t names = count_names(shape, row), before = count_names(shape, headings->header);
    if (names != before)
        return names > before;
    return rows_starts_a_block(shape->sample.rows, index) ||
           (shape->width > 1 && !row_gives_units(shape, row));
}

/* Those below the header, and those below any other row that could be it, unless they are only
   titles that a blank row sets apart. In a lone column any row could be. */
static void find_doubtful_rows(const Shape *shape, Headings *headings)
{
    const Rows *rows = shape->sample.rows;
    size_t block = headings->header_row, names = count_names(shape, headings->header);
    while (block > 0 && !rows_starts_a_block(rows, block))
        block--;
    bool is_under_header = false;
    for (size_t i = 0; i < headings->first_row; i++) {
        const char *row = rows_text(rows, i);
        RowKind kind = row_kind(shape, row);
        if (kind == ROW_OF_COMMENT || cells_are_one_empty(row) || i == headings->header_row)
            continue;
        bool is_rival = could_be_header(shape, row, names);
        bool is_data_above =
            is_under_header && kind != ROW_OF_WORDS && count_names(shape, row) >= names;
        if (shape->width == 1 || (headings->is_full && (i > headings->header_row || is_data_above ||
                                                        (is_rival && i >= block))))
            doubt_row(headings, i);
        is_under_header = is_under_header || is_rival;
    }
}

/* In the light of the rows above it, and of any blank row below. */
static RowKind kind_in_place(const Shape *shape, const Headings *headings, size_t index)
{
    const Rows *rows = shape->sample.rows;
    const char *row = rows_text(rows, index);
    RowKind kind = row_kind(shape, row);
    if (kind == ROW_OF_WORDS && is_faulty_data(shape, headings, index))
        return ROW_IN_DOUBT;
    /* `Week 12` is a title where it is short of the columns and stands apart. */
    if (kind == ROW_IN_DOUBT && !headings->header && !is_digit(*row) &&
        rows_starts_a_block(rows, index + 1) && cell_count(row, shape->separator) < shape->width)
        return ROW_OF_COMMENT;
    if (kind == ROW_LIKE_A_HEADER && headings->is_full && !rows_starts_a_block(rows, index))
        return ROW_IN_DOUBT;
    return kind;
}

/* The last comment is the header, unless a row of words is. */
static bool takes_comment(const Headings *headings, const char *row)
{
    return *row == '#' && (!headings->header || !headings->is_full || *headings->header == '#');
}

Headings headings_find(const Shape *shape)
{
    if (!shape->has_values)
        return find_among_words(shape);
    const Rows *rows = shape->sample.rows;
    Headings headings = {0};
    for (size_t i = 0; i < rows_count(rows) && i < headings.first_row + MOST_ROWS_IN_DOUBT; i++) {
        const char *row = rows_text(rows, i);
        RowKind kind = kind_in_place(shape, &headings, i);
        bool follows_doubt = i > headings.first_row;
        if (!follows_doubt)
            headings.first_kind = kind;
        /* Titles are few: a run of rows that can be read is data. */
        if (kind == ROW_OF_DATA || (follows_doubt && kind != ROW_OF_WORDS &&
                                    is_numeral(cell_at(row, shape->separator, 0))))
            break;
        if ((kind != ROW_OF_WORDS && kind != ROW_OF_COMMENT) ||
            (follows_doubt && !heads_columns(shape, &headings, i)))
            continue;
        headings.first_row = i + 1;
        if (kind == ROW_OF_WORDS ? is_better_header(shape, &headings, i)
                                 : takes_comment(&headings, row))
            headings = with_header(shape, headings, i);
    }
    if (headings.header)
        find_doubtful_rows(shape, &headings);
    return headings;
}
