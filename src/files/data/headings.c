#include "src/files/data/headings.h"

#include "lang/text/display.h"
#include "src/files/data/numeral.h"

#include <string.h>
#include <strings.h>
#include <utf8proc.h>

typedef enum {
    ROW_OF_WORDS,     /* `time,size` */
    ROW_IN_DOUBT,     /* `Week,12`: a title if a header follows, and otherwise faulty data */
    ROW_LIKE_A_TITLE, /* `24 hour log`: the same, though it can be read */
    ROW_OF_DATA,
} RowKind;

static utf8proc_category_t next_category(const char **at, const char *end)
{
    int32_t code;
    *at += text_read_character(*at, (size_t)(end - *at), &code);
    return utf8proc_category(code);
}

static bool has_letter(const char *at, const char *end)
{
    while (at < end) {
        utf8proc_category_t category = next_category(&at, end);
        if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO)
            return true;
    }
    return false;
}

/* `12%`, `$5`, `08:30` or `1O`. */
static bool starts_like_a_number(CellText cell)
{
    for (const char *at = cell.start; at < cell.end;) {
        utf8proc_category_t category = next_category(&at, cell.end);
        if (category == UTF8PROC_CATEGORY_ND)
            return true;
        if (category <= UTF8PROC_CATEGORY_LO)
            break;
    }
    return false;
}

static bool is_among(CellText cell, const char *const *words, size_t count)
{
    size_t length = cell_length(cell);
    for (size_t i = 0; i < count; i++)
        if (length == strlen(words[i]) && strncasecmp(cell.start, words[i], length) == 0)
            return true;
    return false;
}

static bool stands_for_no_value(CellText cell)
{
    static const char *const WORDS[] = {"NA", "N/A", "NaN",  "null", "None", "inf", "-inf",
                                        "-",  "?",   "n.a.", "<NA>", "NaT",  "\\N", "Infinity"};
    size_t length = cell_length(cell);
    if (is_among(cell, WORDS, COUNT_OF(WORDS)))
        return true;
    /* A spreadsheet's #N/A, #DIV/0! or #NAME?, in any language. */
    bool is_error = length > 2 && *cell.start == '#' && !memchr(cell.start, ' ', length);
    for (size_t i = 1; is_error && i < length; i++)
        is_error = cell.start[i] != '#' && (cell.start[i] < 'a' || cell.start[i] > 'z');
    return is_error;
}

/* Any of these might name a column, but not under another name. */
static bool may_stand_for_no_value(CellText cell)
{
    static const char *const WORDS[] = {"missing", "unknown", "blank", "empty", "nil",  "error",
                                        "TBD",     "n.d.",    "n/d",   "k.A.",  "TRUE", "FALSE",
                                        ".",       "..",      "...",   "??",    "???"};
    return is_among(cell, WORDS, COUNT_OF(WORDS));
}

static bool is_whole_number(CellText cell)
{
    return cell_length(cell) > 0 && strspn(cell.start, "0123456789") >= cell_length(cell);
}

/* `O.5` or `l,25`. */
static bool is_mistyped_number(CellText cell)
{
    size_t whole = strspn(cell.start, "0123456789OolI");
    return whole + 1 < cell_length(cell) && strchr(".,", cell.start[whole]) &&
           is_whole_number((CellText){cell.start + whole + 1, cell.end});
}

static bool is_year(CellText cell)
{
    return cell_length(cell) == 4 && is_whole_number(cell) &&
           (strncmp(cell.start, "19", 2) == 0 || strncmp(cell.start, "20", 2) == 0);
}

static bool has_number_but_for_years(const char *row, char separator)
{
    CellReader reader = {row, separator};
    for (CellText cell; cell_next(&reader, &cell);)
        if (is_numeral(cell) && !is_year(cell))
            return true;
    return false;
}

static bool has_words_after(const char *text)
{
    return has_letter(text, text + strlen(text));
}

static RowKind kind_of_numbered_row(const char *row, char separator, const char *typical)
{
    CellText first = cell_at(row, separator, 0), second = cell_at(row, separator, 1);
    CellText usual = cell_at(typical, separator, 1);
    if (!is_whole_number(first) || is_numeral(second) || stands_for_no_value(second) ||
        (cell_length(usual) && !is_numeral(usual)))
        return ROW_OF_DATA;
    if (!has_words_after(first.end))
        return cell_length(usual) && !strpbrk(first.end, "0123456789") ? ROW_IN_DOUBT : ROW_OF_DATA;
    if (separator != BLANKS)
        return is_year(first) ? ROW_IN_DOUBT : ROW_OF_DATA;
    return is_year(first) ? ROW_OF_WORDS : ROW_LIKE_A_TITLE;
}

static RowKind kind_of_row(const char *row, char separator, const char *typical)
{
    CellText first = cell_at(row, separator, 0);
    if (typical && is_numeral(first))
        return kind_of_numbered_row(row, separator, typical);
    if (stands_for_no_value(first))
        return cell_length(first) > 1 || !has_words_after(row) ? ROW_OF_DATA : ROW_OF_WORDS;
    if (*row == '#')
        return ROW_OF_WORDS;
    /* Among blanks, every word of a title is a cell. */
    if ((separator != BLANKS || !typical) && has_number_but_for_years(row, separator))
        return ROW_IN_DOUBT;
    if (!starts_like_a_number(first) && !is_mistyped_number(first))
        return cells_are_one_empty(row) ? ROW_IN_DOUBT : ROW_OF_WORDS;
    return typical && has_words_after(first.start + strcspn(first.start, " \t,;|")) ? ROW_OF_WORDS
                                                                                    : ROW_IN_DOUBT;
}

/* A lone word under `1O` may be one more faulty value, but not under `1 March, 9:30`. */
static bool heads_columns(const char *row, const char *above, char separator)
{
    return has_words_after(row) && (cell_length(cell_at(row, separator, 1)) ||
                                    cell_count(above, BLANKS) > 1 || cells_are_one_empty(above));
}

/* Under `time`, `about 1.5` is a faulty value and no second title. */
static bool is_faulty_first_row(const char *row, const char *above, const char *typical)
{
    return above && typical && *row != '#' && has_number_but_for_years(row, BLANKS) &&
           cell_count(above, BLANKS) == cell_count(typical, BLANKS);
}

Headings headings_find(const Rows *rows, char separator, const char *typical)
{
    Headings headings = {0};
    for (size_t i = 0; i < rows->count; i++) {
        const char *row = rows->items[i].text;
        RowKind kind = kind_of_row(row, separator, typical);
        if (kind == ROW_OF_WORDS && separator == BLANKS &&
            is_faulty_first_row(row, headings.header, typical))
            kind = ROW_IN_DOUBT;
        if (kind == ROW_OF_WORDS && headings.header && typical &&
            cell_count(row, separator) == cell_count(headings.header, separator) &&
            may_stand_for_no_value(cell_at(row, separator, 0)))
            kind = ROW_IN_DOUBT;
        if (kind == ROW_OF_DATA)
            break;
        if (kind == ROW_LIKE_A_TITLE && i == headings.count)
            headings.may_be_one_more = true;
        if (kind == ROW_OF_WORDS &&
            (i == headings.count ||
             (typical && heads_columns(row, rows->items[i - 1].text, separator))))
            headings = (Headings){.count = i + 1, .header = row};
        /* Titles are few: a run of rows that can be read is data. */
        if (i > headings.count && is_numeral(cell_at(row, separator, 0)))
            break;
    }
    return headings;
}
