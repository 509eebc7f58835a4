#include "src/files/data/row_kinds.h"

#include "src/files/data/numeral.h"
#include "src/files/data/times.h"

static bool stands_for_no_value(CellText cell)
{
    static const char *const WORDS[] = {"inf", "-inf", "infinity", NULL};
    size_t length = cell_length(cell);
    if ((length && cell_is_missing(cell)) || cell_is_among(cell, WORDS))
        return true;
    /* A spreadsheet's #N/A, #DIV/0! or #NAME?, in any language. */
    bool is_error = length > 2 && *cell.start == '#' && !memchr(cell.start, ' ', length);
    for (size_t i = 1; is_error && i < length; i++)
        is_error = cell.start[i] != '#' && (cell.start[i] < 'a' || cell.start[i] > 'z');
    return is_error;
}

/* `O.5` or `l,25`. */
static bool is_mistyped_number(CellText cell)
{
    size_t whole = strspn(cell.start, "0123456789OolI");
    return whole + 1 < cell_length(cell) && strchr(".,", cell.start[whole]) &&
           cell_is_whole_number((CellText){cell.start + whole + 1, cell.end});
}

static bool is_year(CellText cell)
{
    return cell_length(cell) == 4 && cell_is_whole_number(cell) &&
           (strncmp(cell.start, "19", 2) == 0 || strncmp(cell.start, "20", 2) == 0);
}

static bool has_words(const char *text)
{
    return cell_has_letter((CellText){text, text + strlen(text)});
}

static bool is_rule(const char *row)
{
    return !row[strspn(row, "-=_+|:;, \t")] && (strstr(row, "---") || strstr(row, "==="));
}

/* Its cells in the columns that hold values below. */
typedef struct {
    size_t values; /* of their columns' kind */
    size_t years;  /* among those */
    size_t others; /* values of another kind, such as times over numbers */
    size_t words;
    size_t faults;  /* `NA` or `O.5` */
    bool is_series; /* the values are whole numbers that rise evenly */
} Tally;

static bool are_alike(CellForm form, CellForm other)
{
    bool is_time = form >= FORM_LENGTH && form < FORM_DATE;
    return form == other || (is_time && other >= FORM_LENGTH && other < FORM_DATE);
}

static Tally tally_row(const Shape *shape, const char *row)
{
    Tally tally = {.is_series = true};
    CellReader reader = {row, shape->separator};
    CellText cell;
    double last = 0, step = 0;
    for (size_t column = 0; cell_next(&reader, &cell); column++) {
        if (!cell_length(cell) || !is_value_form(shape_form(shape, column)))
            continue;
        CellValue value = cell_value(cell, (Writing){0}, shape->sample.classes);
        if (are_alike(value.form, shape_form(shape, column))) {
            step = tally.values == 1 ? value.number - last : step;
            tally.is_series &= cell_is_whole_number(cell) &&
                               (!tally.values || (step > 0 && value.number == last + step));
            last = value.number;
            tally.values++;
            tally.years += is_year(cell);
        } else if (is_value_form(value.form) && value.form != FORM_TRUTH &&
                   value.form != FORM_CLASS)
            tally.others++;
        else if (stands_for_no_value(cell) || is_mistyped_number(cell))
            tally.faults++;
        else
            tally.words++;
    }
    tally.is_series &= tally.values > 1;
    return tally;
}

static RowKind kind_of_numbered_row(const Shape *shape, const char *row, char separator)
{
    CellText first = cell_at(row, separator, 0), second = cell_at(row, separator, 1);
    CellText usual = cell_at(shape->typical, separator, 1);
    if (!cell_is_whole_number(first) || is_numeral(second) || stands_for_no_value(second) ||
        (cell_length(usual) && !is_numeral(usual) &&
         (!is_value_form(shape_form(shape, 1)) ||
          form_of(second, shape->sample.classes) != FORM_WORDS)))
        return ROW_OF_DATA;
    if (!has_words(first.end))
        return cell_length(usual) && !strpbrk(first.end, "0123456789") ? ROW_IN_DOUBT : ROW_OF_DATA;
    if (!is_blank_separator(separator))
        return is_year(first) ? ROW_LIKE_A_HEADER : ROW_OF_DATA;
    return is_year(first) ? ROW_OF_WORDS : ROW_LIKE_A_TITLE;
}

/* In a lone column there is one cell to go by, and among blanks every word of a title is a cell. */
static RowKind kind_by_first_cell(const char *row, CellText first, bool is_value)
{
    if (!is_value && !cell_starts_like_a_number(first) && !is_mistyped_number(first))
        return cells_are_one_empty(row) ? ROW_IN_DOUBT : ROW_OF_WORDS;
    return !is_value && has_words(first.start + strcspn(first.start, " \t,;|")) ? ROW_OF_WORDS
                                                                                : ROW_IN_DOUBT;
}

static RowKind kind_by_columns(const Shape *shape, const char *row, CellText first, Tally tally)
{
    bool is_labelled = !is_value_form(shape_form(shape, 0));
    if (tally.words && tally.values > tally.years)
        return tally.is_series ? ROW_OF_WORDS : ROW_LIKE_A_HEADER;
    if (tally.words)
        return ROW_OF_WORDS;
    if (tally.is_series && tally.years == tally.values && (is_labelled || !cell_length(first)))
        return ROW_OF_WORDS;
    if (tally.others > 1 && !tally.values)
        return ROW_OF_WORDS;
    if (tally.values > 1 && !is_labelled && cell_length(first))
        return ROW_OF_DATA;
    bool is_title = !tally.values && !tally.others && !tally.faults && !is_numeral(first);
    return is_title && has_words(row) ? ROW_OF_WORDS : ROW_IN_DOUBT;
}

RowKind row_kind(const Shape *shape, const char *row)
{
    CellText first = cell_at(row, shape->separator, 0);
    CellForm usual = shape_form(shape, 0);
    char by_words = is_blank_separator(shape->separator) ? ALL_BLANKS : shape->separator;
    bool is_money = !is_numeral(first) && form_of(first, shape->sample.classes) == FORM_NUMBER;
    if (shape->typical && usual == FORM_NUMBER && !is_money &&
        is_numeral(cell_at(row, by_words, 0)))
        return kind_of_numbered_row(shape, row, by_words);
    if (is_rule(row))
        return ROW_OF_COMMENT;
    if (is_value_form(usual) && stands_for_no_value(first))
        return cell_length(first) > 1 || !has_words(row) ? ROW_OF_DATA : ROW_OF_WORDS;
    Tally tally = tally_row(shape, row);
    /* `#1001,5` is an order. */
    if (*row == '#' && (is_value_form(usual) || !tally.values || !is_digit(row[1])))
        return ROW_OF_COMMENT;
    CellForm form = form_of(first, shape->sample.classes);
    if (shape->width == 1 && are_alike(form, usual))
        return ROW_OF_DATA;
    if (is_value_form(usual) && (shape->width == 1 || is_blank_separator(shape->separator) ||
                                 cell_count(row, shape->separator) == 1))
        return kind_by_first_cell(row, first, are_alike(form, usual));
    return kind_by_columns(shape, row, first, tally);
}

bool row_cell_is_unit(CellText cell)
{
    static const char *const UNITS[] = {
        "kg",    "g",        "t",     "mg",    "km",  "cm",           "mm",  "l",   "ml",  "%",
        "#",     "pcs",      "units", "count", "$",   "\xE2\x82\xAC", "eur", "usd", "gbp", "hh:mm",
        "mm:ss", "hh:mm:ss", "unit",  "lb",    "lbs", "oz",           "ft",  NULL};
    return (strchr("([", *cell.start) && strchr(")]", cell.end[-1])) ||
           times_unit_seconds(cell) != 0 || cell_is_among(cell, UNITS);
}

bool row_gives_units(const Shape *shape, const char *row)
{
    CellReader reader = {row, shape->separator};
    CellText cell;
    size_t units = 0;
    for (size_t column = 0; cell_next(&reader, &cell); column++) {
        if (!is_value_form(shape_form(shape, column)) || cell_is_missing(cell))
            continue;
        if (!row_cell_is_unit(cell))
            return false;
        units++;
    }
    return units > 0;
}

static bool is_met_below(const Shape *shape, size_t row, size_t column, CellText cell)
{
    char *folded = cell_fold(cell);
    bool is_met = false;
    for (size_t i = 0; i < sample_size(shape->sample) && !is_met; i++)
        is_met =
            sample_row(shape->sample, i) > row &&
            cell_says(cell_at(sample_text(shape->sample, i), shape->separator, column), folded);
    free(folded);
    return is_met;
}

bool row_is_like_data(const Shape *shape, size_t row)
{
    enum { COLUMNS_COMPARED = 20 };
    /* Any of these might name a column, but not under another name. */
    static const char *const WORDS[] = {"missing", "unknown", "blank", "empty", "nil",  "error",
                                        "tbd",     "n.d.",    "n/d",   "k.a.",  "true", "false",
                                        "..",      "...",     "??",    "???",   NULL};
    CellReader reader = {rows_text(shape->sample.rows, row), shape->separator};
    CellText cell;
    for (size_t column = 0; column < COLUMNS_COMPARED && cell_next(&reader, &cell); column++) {
        CellForm usual = shape_form(shape, column);
        if (is_value_form(usual) && cell_is_among(cell, WORDS))
            return true;
        if (usual == FORM_WORDS && cell_length(cell) && is_met_below(shape, row, column, cell))
            return true;
    }
    return false;
}

/* `2024 calls` or `2024,size`, where no year starts the next row. */
static bool starts_with_lone_year(const Shape *shape, size_t index, bool is_under_header)
{
    const char *row = rows_text(shape->sample.rows, index);
    const char *next = rows_text(shape->sample.rows, index + 1);
    if (shape_form(shape, 0) != FORM_NUMBER || !is_year(cell_at(row, shape->separator, 0)) ||
        is_year(cell_at(next, shape->separator, 0)))
        return false;
    Tally tally = tally_row(shape, row);
    if (tally.words)
        return tally.values == tally.years;
    return !is_under_header && tally.values == 1 &&
           form_of(cell_at(row, shape->separator, 1), shape->sample.classes) == FORM_WORDS &&
           !row_is_like_data(shape, index);
}

/* `Week 12`, over rows that start with names. */
static bool is_numbered_title(const Shape *shape, size_t index)
{
    static const char *const WORDS[] = {"week",  "wk",   "kw",    "woche",   "day",
                                        "month", "year", "table", "sheet",   "page",
                                        "run",   "rows", "shift", "quarter", NULL};
    const Rows *rows = shape->sample.rows;
    const char *row = rows_text(rows, index);
    CellText first = cell_at(row, shape->separator, 0);
    if (is_value_form(shape_form(shape, 0)) || !cell_has_letter(first) ||
        is_met_below(shape, index, 0, first))
        return false;
    return cell_is_among(first, WORDS) || rows_starts_a_block(rows, index + 1) ||
           (is_blank_separator(shape->separator) &&
            cell_count(row, shape->separator) < shape->width);
}

bool row_may_be_no_data(const Shape *shape, size_t row, bool is_under_header)
{
    return row + 1 < rows_count(shape->sample.rows) &&
           (starts_with_lone_year(shape, row, is_under_header) ||
            (!is_under_header && is_numbered_title(shape, row)));
}
