#include "src/files/data/cautions.h"

#include "lang/base/bounds.h"
#include "lang/base/string_builder.h"
#include "src/files/data/labels.h"
#include "src/files/data/numeral.h"
#include "src/files/problem.h"

#include <math.h>
#include <string.h>

typedef struct {
    DataValues *values;
    const Selection *selection;
    const TableColumns *table;
    const Shape *shape;
    const Rows *rows;
} Cautions;

void cautions_add_one(DataValues *values, const char *file_name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *cause = memory_vformat(format, arguments), *text = file_problem(file_name, cause);
    va_end(arguments);
    const char **warnings = ARENA_NEW(&values->arena, const char *, values->warning_count + 1);
    for (size_t i = 0; i < values->warning_count; i++)
        warnings[i] = values->warnings[i];
    warnings[values->warning_count++] = arena_format(&values->arena, "%s", text);
    values->warnings = warnings;
    free(cause);
    free(text);
}

#define CAUTION(cautions, ...) \
    cautions_add_one((cautions)->values, (cautions)->rows->name, __VA_ARGS__)

static void add_quoted(StringBuilder *list, CellText cell)
{
    char *quoted = cell_quote(cell);
    string_format(list, "%s%s", list->length ? ", " : "", quoted);
    free(quoted);
}

static void mind_passed_rows(Cautions *cautions)
{
    const Headings *headings = &cautions->table->headings;
    size_t count = headings->doubtful_count;
    if (!count)
        return;
    StringBuilder list = {0}, header = {0};
    for (size_t i = 0; i < count && i < MOST_QUOTED_ROWS; i++) {
        const char *row = rows_text(cautions->rows, headings->doubtful[i]);
        add_quoted(&list, (CellText){row, row + strlen(row)});
    }
    add_quoted(&header, (CellText){headings->header, headings->header + strlen(headings->header)});
    CAUTION(cautions,
            "besides the header %s, %zu %s above the first value %s passed over, from line %zu: "
            "%s%s; start any that is no data with #",
            header.text, count, count > 1 ? "rows" : "row", count > 1 ? "were" : "was",
            rows_line(cautions->rows, headings->doubtful[0]), list.text,
            count > MOST_QUOTED_ROWS ? ", ..." : "");
    string_free(&list);
    string_free(&header);
}

static void mind_first_row(Cautions *cautions)
{
    const Headings *headings = &cautions->table->headings;
    if (!row_may_be_no_data(cautions->shape, headings->first_row, headings->is_full))
        return;
    const char *row = rows_text(cautions->rows, headings->first_row);
    char *quoted = cell_quote((CellText){row, row + strlen(row)});
    CAUTION(cautions,
            "line %zu, %s, could be a title or a header, yet it is read as data; start it with # "
            "if it is either, or else put a header right above it",
            rows_line(cautions->rows, headings->first_row), quoted);
    free(quoted);
}

static void mind_spaced_number(Cautions *cautions, size_t index)
{
    if (index == SIZE_MAX)
        return;
    char *quoted = cell_quote(columns_pair(cautions->table, rows_text(cautions->rows, index)));
    CAUTION(cautions,
            "%s in line %zu, and any like it, is read as one number; start the file with the line "
            "`sep=;` if it is one, or else put each value on a line of its own",
            quoted, rows_line(cautions->rows, index));
    free(quoted);
}

static void mind_empty_choice(Cautions *cautions, size_t place)
{
    enum { MOST_LISTED = 8 };
    RowSample sample = cautions->shape->sample;
    Labels labels = {0};
    StringBuilder list = {0};
    for (size_t i = 0; i < sample_size(sample) && labels.texts.count < MOST_LISTED; i++) {
        CellText cell = cell_at(sample_text(sample, i), cautions->shape->separator, place);
        size_t known = labels.texts.count;
        if (sample_row(sample, i) >= cautions->table->headings.first_row &&
            labels_number(&labels, cell, &cautions->values->arena) == known)
            add_quoted(&list, cell);
    }
    CAUTION(cautions, "none of its %zu rows has the text that was asked for; column %zu has %s%s",
            columns_row_count(cautions->table), place + 1, list.text,
            labels.texts.count == MOST_LISTED ? ", ..." : "");
    labels_free(&labels);
    string_free(&list);
}

/* The first from `place` on, or SIZE_MAX. */
static size_t next_with_gaps(const Selection *selection, size_t place)
{
    size_t next = SIZE_MAX;
    for (const FoundColumn *column = selection->columns;
         column < selection->columns + selection->step_count; column++)
        for (size_t k = 0; k < selection_parts(column); k++)
            if (column->has_gaps[k] && column->places[k] >= place)
                next = least_size(next, column->places[k]);
    return next;
}

static void mind_gaps(Cautions *cautions)
{
    const DataValues *values = cautions->values;
    StringBuilder list = {0};
    for (size_t place = 0; (place = next_with_gaps(cautions->selection, place)) != SIZE_MAX;
         place++) {
        char *title = selection_title(cautions->table, place);
        const char *quote = place < cautions->table->names.count ? "\"" : "";
        string_format(&list, "%s%s%s%s", list.length ? " or " : "", quote, title, quote);
        free(title);
    }
    CAUTION(cautions, "%zu of %zu rows %s left out, where column %s is empty or NA",
            values->skipped, values->skipped + values->rows, values->skipped > 1 ? "were" : "was",
            list.text);
    string_free(&list);
}

static void mind_near_misses(Cautions *cautions, const FoundFilter *filter)
{
    if (!filter->near_misses)
        return;
    char *quoted = cell_quote(filter->near_miss);
    CAUTION(cautions,
            "%zu row%s left out for a text like %s in column %zu, which is nearly one that "
            "was asked for; correct it, or ask for it too",
            filter->near_misses, filter->near_misses > 1 ? "s were" : " was", quoted,
            filter->place + 1);
    free(quoted);
}

static void mind_count(Cautions *cautions)
{
    const DataValues *values = cautions->values;
    if (!columns_row_count(cautions->table))
        CAUTION(cautions, "the file has no rows of data");
    else if (values->skipped)
        mind_gaps(cautions);
    else if (!values->rows)
        mind_empty_choice(cautions, cautions->selection->filters[0].place);
}

bool cautions_has_row_numbers(const TableColumns *table)
{
    static const char *const NAMES[] = {"rownames",  "row.names", "rowname", "rowid", "row",
                                        "rownumber", "unnamed:0", "...1",    "index", NULL};
    const Shape *shape = &table->shape;
    if (table->names.count < 2 || columns_row_count(table) < 2 || shape->width < 2)
        return false;
    bool is_numbered =
        !cell_length(table->names.items[0]) || cell_is_among(table->names.items[0], NAMES);
    for (size_t i = 0; is_numbered && i < sample_size(shape->sample); i++)
        is_numbered =
            sample_row(shape->sample, i) < table->headings.first_row ||
            cell_is_whole_number(cell_at(sample_text(shape->sample, i), shape->separator, 0));
    double first;
    return is_numbered &&
           (!cell_length(table->names.items[0]) || columns_counts_rows(table, 0, &first));
}

/* A count of the rows may well be wanted beside other columns, but hardly in place of them. */
static bool reads_only_a_count(const Cautions *cautions)
{
    enum { ROWS_BEYOND_CHANCE = 10 };
    static const char *const NAMES[] = {"id", "no", "no.", "nr",     "nr.",
                                        "#",  "x",  "obs", "number", NULL};
    const TableColumns *table = cautions->table;
    double first = 0;
    return cautions->selection->full_reach == 1 && cautions->shape->width > 1 &&
           table->pair_reading == PAIR_IS_TWO_CELLS && columns_counts_rows(table, 0, &first) &&
           first <= 1 &&
           (table->names.count ? cell_is_among(table->names.items[0], NAMES)
                               : columns_row_count(table) >= ROWS_BEYOND_CHANCE);
}

static void mind_row_numbers(Cautions *cautions)
{
    const DataRequest *request = cautions->selection->request;
    bool reads_first = false;
    for (size_t i = 0; i < request->column_count; i++)
        reads_first |=
            request->columns[i].name.number == 1 && request->columns[i].use != COLUMN_OF_TEXT;
    if (reads_first && (cautions_has_row_numbers(cautions->table) || reads_only_a_count(cautions)))
        CAUTION(cautions, "the first column looks like row numbers, yet it is read as data; ask "
                          "for the columns by their headings, or save the file without it");
}

/* 0 unless the row holds nothing but numbers. */
static size_t count_numbers(const char *row, char separator)
{
    CellReader reader = {row, separator};
    size_t count = 0;
    for (CellText cell; cell_next(&reader, &cell); count += cell_length(cell) > 0)
        if (cell_length(cell) && !is_numeral(cell))
            return 0;
    return count;
}

static void mind_several_to_a_line(Cautions *cautions, const RowReader *reader)
{
    RowSample sample = cautions->shape->sample;
    size_t fewest = SIZE_MAX, most = 0, reach = cautions->selection->full_reach;
    for (size_t i = 0; i < sample_size(sample); i++) {
        if (sample_row(sample, i) < cautions->table->headings.first_row)
            continue;
        size_t count = count_numbers(sample_text(sample, i), cautions->shape->separator);
        fewest = least_size(fewest, count);
        most = greatest_size(most, count);
    }
    if (cautions->table->names.count < 2 && !reader->reads_pairs && reach && fewest &&
        fewest < most && reach < most)
        CAUTION(cautions,
                "its lines hold from %zu to %zu numbers, and those after the first %zu are "
                "not read; if this is one sample, put each value on a line of its own",
                fewest, most, reach);
}

/* pandas names columns 0, 1, 2 unless it is told otherwise. */
static void mind_numbered_header(Cautions *cautions)
{
    const Shape *shape = cautions->shape;
    if (cautions->table->headings.header || shape->width < 3 ||
        columns_row_count(cautions->table) < 2)
        return;
    CellReader reader = {rows_text(cautions->rows, 0), shape->separator};
    size_t count = 0;
    for (CellText cell; cell_next(&reader, &cell); count++)
        if (!cell_is_whole_number(cell) || numeral_read(cell, (Writing){0}).value != (double)count)
            return;
    if (count == shape->width)
        CAUTION(cautions, "the first line counts the columns from 0, yet it is read as data; if it "
                          "is a header, ask for the columns by their headings, as in \"0\"");
}

/* A quote that was never meant to open a cell swallows the rows as far as the next. */
static void mind_stray_quote(Cautions *cautions)
{
    const Shape *shape = cautions->shape;
    size_t row = cautions->rows->first_long_row;
    if (row == SIZE_MAX || row < cautions->table->headings.first_row || shape->width < 2)
        return;
    const char *inner = strchr(rows_text(cautions->rows, row), '\n') + 1;
    char *line = memory_format("%.*s", (int)strcspn(inner, "\n"), inner);
    CellReader reader = {line, shape->separator};
    size_t count = 0, values = 0;
    for (CellText cell; cell_next(&reader, &cell); count++)
        values += is_value_form(shape_form(shape, count)) && sample_is_value(shape->sample, cell) &&
                  !memchr(line, '"', (size_t)(cell.start - line));
    if (count == shape->width && values)
        CAUTION(cautions,
                "line %zu opens a quote that runs on over what looks like further rows; "
                "if they are rows, take it out",
                rows_line(cautions->rows, row));
    free(line);
}

static void mind_bare_total(Cautions *cautions, const DataSeries *series)
{
    enum { ROWS_BEYOND_CHANCE = 8 };
    size_t rows = cautions->values->rows;
    double sum = 0, most = 0;
    for (size_t row = 0; row + 1 < rows; row++) {
        sum += series->values[row];
        most = fmax(most, fabs(series->values[row]));
    }
    if (rows >= ROWS_BEYOND_CHANCE && sum > 3 * most &&
        fabs(series->values[rows - 1] - sum) <= 1e-9 * sum)
        CAUTION(cautions,
                "the last value of column %s is the sum of the others; if its row is a "
                "total, delete it",
                series->title);
}

static void mind_negative_lengths(Cautions *cautions, const DataSeries *series)
{
    size_t count = 0;
    for (size_t row = 0; row < cautions->values->rows; row++)
        count += series->values[row] < 0;
    if (count)
        CAUTION(cautions, "%s is negative in %zu of %zu rows, which end before they start",
                series->title, count, cautions->values->rows);
}

/* A spreadsheet counts days from 1899, and Unix seconds or milliseconds from 1970. */
static void mind_serial_dates(Cautions *cautions, size_t place, bool is_difference)
{
    enum { DAYS_BEFORE_1970 = 25569, FIRST_DAY = 10957, LAST_DAY = 29220 }; /* 2000 to 2050 */
    const DataClock *clock = &cautions->selection->request->meanings.clock;
    const char *row = rows_text(cautions->rows, cautions->table->headings.first_row);
    double first =
        numeral_read(cell_at(row, cautions->shape->separator, place), (Writing){0}).value;
    const struct {
        double day, unit;
        const char *name;
    } COUNTS[] = {{first - DAYS_BEFORE_1970, DAY_SECONDS, "a spreadsheet's numbers for dates"},
                  {first / DAY_SECONDS, 1, "Unix time"},
                  {first / DAY_SECONDS / 1000, 1e-3, "Unix time"}};
    for (size_t i = 0; clock->unit > 0 && i < COUNT_OF(COUNTS); i++)
        if (COUNTS[i].day >= FIRST_DAY && COUNTS[i].day < LAST_DAY &&
            (i > 0 || first != floor(first)) && (!is_difference || COUNTS[i].unit != clock->unit))
            CAUTION(cautions,
                    "column %zu looks like %s, yet it is read as plain numbers in the "
                    "model's unit; save it as dates",
                    place + 1, COUNTS[i].name);
}

static bool is_filtered(const Selection *selection, size_t place)
{
    for (size_t i = 0; i < selection->request->options.filter_count; i++)
        if (selection->filters[i].place == place)
            return true;
    return false;
}

static void mind_several_days(Cautions *cautions, const DataSeries *series)
{
    const Shape *shape = cautions->shape;
    const char *first = rows_text(cautions->rows, cautions->table->headings.first_row);
    const char *last = rows_text(cautions->rows, rows_count(cautions->rows) - 1);
    size_t place = 0;
    while (place < shape->width && shape->forms[place] != FORM_DATE)
        place++;
    CellValue from =
        cell_value(cell_at(first, shape->separator, place), (Writing){0}, (ClassNames){0});
    CellValue to =
        cell_value(cell_at(last, shape->separator, place), (Writing){0}, (ClassNames){0});
    if (from.form != FORM_DATE || to.form != FORM_DATE || is_filtered(cautions->selection, place) ||
        floor(from.number / DAY_SECONDS) == floor(to.number / DAY_SECONDS))
        return;
    char *title = selection_title(cautions->table, place);
    const char *quote = cautions->selection->request->is_from_command ? "" : "\"";
    CAUTION(cautions,
            "the times of day in %s all count as one day's, though %s has several dates; "
            "to keep the days apart, ask for %s%s%s+%s%s%s",
            series->title, title, quote, title, quote, quote, series->title, quote);
    free(title);
}

static void mind_series(Cautions *cautions, size_t i)
{
    const DataSeries *series = &cautions->values->series[i];
    const FoundColumn *column = &cautions->selection->columns[i];
    bool are_moments = cautions->selection->request->columns[i].use == COLUMN_OF_MOMENTS;
    bool is_difference = column->join == JOIN_DIFFERENCE;
    if (series->kind == DATA_NUMBERS || series->kind == DATA_LENGTHS)
        mind_bare_total(cautions, series);
    if (series->kind == DATA_LENGTHS && is_difference)
        mind_negative_lengths(cautions, series);
    if (series->kind == DATA_NUMBERS && (are_moments || is_difference))
        mind_serial_dates(cautions, column->places[0], is_difference);
    if (series->kind == DATA_TIMES_OF_DAY)
        mind_several_days(cautions, series);
}

void cautions_add(DataValues *values, const RowReader *reader)
{
    const TableColumns *table = &reader->selection->table;
    Cautions cautions = {values, reader->selection, table, &table->shape, table->shape.sample.rows};
    mind_passed_rows(&cautions);
    mind_first_row(&cautions);
    mind_spaced_number(&cautions, reader->spaced_row);
    mind_count(&cautions);
    for (size_t i = 0; i < reader->selection->request->options.filter_count; i++)
        mind_near_misses(&cautions, &reader->selection->filters[i]);
    mind_row_numbers(&cautions);
    mind_several_to_a_line(&cautions, reader);
    mind_numbered_header(&cautions);
    mind_stray_quote(&cautions);
    if (reader->suffixed_row != SIZE_MAX)
        CAUTION(&cautions,
                "the words after the number in line %zu, and in any like it, are passed "
                "over; take them out, or give them a heading",
                rows_line(cautions.rows, reader->suffixed_row));
    for (size_t i = 0; i < values->series_count && values->rows; i++)
        mind_series(&cautions, i);
}
