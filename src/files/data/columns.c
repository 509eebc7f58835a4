#include "src/files/data/columns.h"

#include "src/files/data/numeral.h"
#include "src/files/data/separator.h"

#include <string.h>

enum { ROWS_OF_TITLES = 20, ROWS_SEARCHED_FOR_HEADINGS = 1000 };

/* numpy starts its header with #. */
static bool has_name(CellText cell, const char *folded)
{
    return cell_says(cell, folded) || (*cell.start == '#' && cell_length(cell) &&
                                       cell_says((CellText){cell.start + 1, cell.end}, folded));
}

size_t columns_find_heading(const TableColumns *table, const char *folded, size_t *column)
{
    size_t count = 0;
    for (size_t i = table->names.count; i-- > 0;)
        if (cell_says(table->names.items[i], folded)) {
            *column = i;
            count++;
        }
    if (count || !table->names.count || !has_name(table->names.items[0], folded))
        return count;
    *column = 0;
    return 1;
}

bool columns_counts_rows(const TableColumns *table, size_t column, double *first)
{
    const Shape *shape = &table->shape;
    size_t start = table->headings.first_row, seen = 0;
    for (size_t i = 0; i < sample_size(shape->sample); i++) {
        size_t row = sample_row(shape->sample, i);
        if (row < start)
            continue;
        CellText cell = cell_at(sample_text(shape->sample, i), shape->separator, column);
        double offset = numeral_read(cell, (Writing){0}).value - (double)(row - start);
        *first = seen++ ? *first : offset;
        if (!cell_is_whole_number(cell) || offset != *first)
            return false;
    }
    return seen > 1;
}

static bool numbers_its_rows(const TableColumns *table)
{
    double first = 0;
    return columns_counts_rows(table, 0, &first) && first <= 1;
}

/* `Time, minutes` over `1,5` is more likely the name of one column than of two. */
static size_t find_named_width(const TableColumns *table)
{
    const Shape *shape = &table->shape;
    const char *header = table->headings.header;
    if (!header || is_blank_separator(shape->separator) ||
        (cell_count(header, shape->separator) < shape->width && !table->headings.is_full &&
         rows_starts_a_block(shape->sample.rows, table->headings.first_row)))
        return 0;
    size_t width = cell_count(header, shape->separator);
    bool is_prose = shape->separator == ',' && shape->typical && strstr(header, ", ") &&
                    !strstr(header, ",\"") &&
                    (!strstr(shape->typical, ", ") || width != shape->typical_width);
    return width > 1 && !is_prose && (*header != '#' || width == shape->width) ? width : 0;
}

CellText columns_pair(const TableColumns *table, const char *row)
{
    CellText whole = cell_at(row, NO_SEPARATOR, 0);
    bool is_whole = table->shape.separator != ',' || table->reads_whole_rows ||
                    sample_is_value(table->shape.sample, whole);
    return is_whole ? whole : cell_at(row, ALL_BLANKS, 0);
}

typedef struct {
    size_t pairs, singles, others;
    bool has_commas, has_two_numbers;
} PairCounts;

static void count_pair(const TableColumns *table, size_t index, PairCounts *counts)
{
    const Shape *shape = &table->shape;
    const char *row = rows_text(shape->sample.rows, index);
    CellReader reader = {row, shape->separator};
    CellText first, second;
    cell_next(&reader, &first);
    if (!sample_is_value(shape->sample, first))
        return;
    if (!cell_next(&reader, &second))
        counts->singles += index > table->headings.first_row; /* a first one may count the pairs */
    else if (sample_is_value(shape->sample, columns_pair(table, row)))
        counts->pairs++;
    else if (is_numeral(first) && is_numeral(second))
        counts->has_two_numbers = true;
    else
        counts->others++;
    counts->has_commas |= strchr(row, ',') != NULL;
}

static PairReading find_pair_reading(const TableColumns *table)
{
    const Shape *shape = &table->shape;
    const char *header = table->headings.header;
    bool is_commas = shape->separator == ',';
    if (shape->sample.rows->declared_separator || table->named_width ||
        !(is_commas || is_blank_separator(shape->separator)))
        return PAIR_IS_TWO_CELLS;
    PairCounts counts = {0};
    size_t start = table->headings.first_row;
    for (size_t i = 0; i < sample_size(shape->sample) && !counts.has_two_numbers; i++)
        if (sample_row(shape->sample, i) >= start)
            count_pair(table, sample_row(shape->sample, i), &counts);
    /* A sample of a long column may miss its few pairs. */
    bool may_have_pairs =
        counts.pairs > counts.others ||
        (counts.singles && !counts.others && columns_row_count(table) > MOST_SAMPLED / 2);
    bool has_one_name = header && (table->reads_whole_rows || cell_count(header, ALL_BLANKS) == 1);
    if (counts.has_two_numbers || !may_have_pairs ||
        !(counts.singles || counts.has_commas || has_one_name))
        return PAIR_IS_TWO_CELLS;
    if (!header || counts.others)
        return PAIR_IS_IN_DOUBT;
    return counts.singles || (is_commas && table->reads_whole_rows && !numbers_its_rows(table))
               ? PAIR_IS_ONE_NUMBER
               : PAIR_IS_IN_DOUBT;
}

static bool lacks_first_name(const TableColumns *table, size_t names)
{
    const Shape *shape = &table->shape;
    if (names + 1 != shape->width || shape_form(shape, names) == FORM_MISSING ||
        !columns_row_count(table))
        return false;
    const char *first = rows_text(shape->sample.rows, table->headings.first_row);
    if (*table->headings.header == '"' && *first == '"' &&
        (shape->separator != ',' || first[strlen(first) - 1] != '"' || names > 1))
        return true;
    return shape->separator != ',' && table->pair_reading == PAIR_IS_TWO_CELLS &&
           numbers_its_rows(table);
}

static void read_names(TableColumns *table, CellReader reader)
{
    table->names.count = 0;
    for (CellText cell; cell_next(&reader, &cell);)
        VECTOR_PUSH(&table->names, cell);
}

static void take_headings(TableColumns *table, Headings headings, bool reads_whole_rows)
{
    table->headings = headings;
    table->reads_whole_rows = reads_whole_rows;
    table->named_width = reads_whole_rows ? 0 : find_named_width(table);
    table->pair_reading = find_pair_reading(table);
    table->lacks_first_name = false;
    table->names.count = 0;
    if (!headings.header)
        return;
    CellReader reader = headings_reader(&table->shape, headings.header);
    size_t count = cell_count(reader.next, reader.separator);
    table->lacks_first_name = !reads_whole_rows && lacks_first_name(table, count);
    if (table->lacks_first_name) {
        table->pair_reading = PAIR_IS_TWO_CELLS;
        table->named_width += table->named_width > 0;
        read_names(table, reader);
        VECTOR_PUSH(&table->names, (CellText){0});
        memmove(table->names.items + 1, table->names.items, count * sizeof(CellText));
        table->names.items[0] = (CellText){headings.header, headings.header};
    } else if (reads_whole_rows || table->pair_reading != PAIR_IS_TWO_CELLS) {
        read_names(table, (CellReader){reader.next, NO_SEPARATOR});
    } else if (is_blank_separator(table->shape.separator)
                   ? count == table->shape.width || !columns_row_count(table)
                   : count > 1 || headings.is_full) {
        read_names(table, reader);
    }
}

typedef struct {
    const char *const *headings;
    size_t count;
} Asked;

static bool has_all(const TableColumns *table, Asked asked)
{
    size_t column;
    for (size_t i = 0; i < asked.count; i++)
        if (!columns_find_heading(table, asked.headings[i], &column))
            return false;
    return true;
}

static bool reads_all(CellReader header, Asked asked)
{
    for (size_t i = 0; i < asked.count; i++) {
        CellReader reader = header;
        CellText cell;
        bool is_found = false;
        while (!is_found && cell_next(&reader, &cell))
            is_found = has_name(cell, asked.headings[i]);
        if (!is_found)
            return false;
    }
    return true;
}

static bool is_lone(const TableColumns *table)
{
    return table->shape.width == 1 || table->pair_reading != PAIR_IS_TWO_CELLS ||
           (is_blank_separator(table->shape.separator) && !table->names.count);
}

static bool try_header(TableColumns *table, size_t row, Asked asked, bool may_be_lone)
{
    const char *text = rows_text(table->shape.sample.rows, row);
    bool is_whole = may_be_lone && reads_all((CellReader){text, NO_SEPARATOR}, asked);
    if (!is_whole && !reads_all(headings_reader(&table->shape, text), asked))
        return false;
    take_headings(table, headings_under(&table->shape, row), is_whole);
    return has_all(table, asked);
}

/* A cell of the data that happens to read like a heading does not make its row the header. */
static bool may_be_header(const Shape *shape, const Headings *guess, size_t row)
{
    const char *text = rows_text(shape->sample.rows, row);
    return row < guess->first_row + !guess->is_full || row_kind(shape, text) == ROW_LIKE_A_HEADER ||
           (shape->has_values &&
            (row_kind(shape, text) == ROW_OF_WORDS ||
             !shape_count_values(shape->sample, text, shape->separator)) &&
            (row < guess->first_row + ROWS_OF_TITLES ||
             rows_starts_a_block(shape->sample.rows, row)) &&
            row_kind(shape, text) != ROW_OF_DATA);
}

static bool settle_header(TableColumns *table, Asked asked)
{
    const Shape *shape = &table->shape;
    const Rows *rows = shape->sample.rows;
    Headings guess = table->headings;
    bool may_be_lone = is_lone(table);
    if (guess.header && try_header(table, guess.header_row, asked, may_be_lone))
        return true;
    for (size_t row = 0; row < rows_count(rows) && row < ROWS_SEARCHED_FOR_HEADINGS; row++)
        if (may_be_header(shape, &guess, row) && try_header(table, row, asked, may_be_lone))
            return true;
    take_headings(table, guess, false);
    return false;
}

static TableColumns guess_columns(RowSample sample, char separator)
{
    TableColumns table = {.shape = shape_find(sample, separator)};
    take_headings(&table, headings_find(&table.shape), false);
    return table;
}

TableColumns columns_find(RowSample sample, const char *const *asked_headings, size_t count)
{
    static const char OTHERS[] = {'\t', ';', '|', ',', ALL_BLANKS, 0};
    Asked asked = {asked_headings, count};
    TableColumns table = guess_columns(sample, separator_find(sample));
    if (!count || settle_header(&table, asked) || sample.rows->declared_separator)
        return table;
    for (const char *separator = OTHERS; *separator; separator++) {
        TableColumns other = guess_columns(sample, *separator);
        if (other.shape.width > 1 && settle_header(&other, asked) && !other.reads_whole_rows &&
            other.names.count == other.shape.width) {
            columns_free(&table);
            return other;
        }
        columns_free(&other);
    }
    return table;
}

void columns_free(TableColumns *table)
{
    shape_free(&table->shape);
    VECTOR_FREE(&table->names);
}
