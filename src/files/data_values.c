#include "src/files/data_values.h"

#include "src/files/data/cautions.h"
#include "src/files/data/conversion.h"
#include "src/files/data/evidence.h"
#include "src/files/data/labels.h"
#include "src/files/data/numeral.h"
#include "src/files/problem.h"

#include <math.h>
#include <string.h>

typedef struct {
    ColumnEvidence evidence[2];
    CellValue cells[2]; /* of the row in hand */
    Labels labels;
} ColumnState;

typedef struct {
    const DataRequest *request;
    Selection selection;
    RowReader reader;
    ColumnState *columns;
    DataValues *values;
    size_t first_counted; /* the kept row from which a fault counts */
    DataFault fault;      /* the first that does */
    size_t faulty_row;
} Reading;

static bool says_the_same(CellText cell, const char *folded)
{
    if (cell_says(cell, folded))
        return true;
    Numeral wanted = numeral_read((CellText){folded, folded + strlen(folded)}, (Writing){0});
    Numeral found = wanted.is_number ? numeral_read(cell, (Writing){0}) : wanted;
    return found.is_number && found.value == wanted.value;
}

static bool has_text(const FoundFilter *filter, CellText cell)
{
    for (size_t i = 0; i < filter->text_count; i++)
        if (says_the_same(cell, filter->texts[i]))
            return true;
    return false;
}

static bool passes_filters(const Reading *reading)
{
    for (size_t i = 0; i < reading->request->options.filter_count; i++) {
        FoundFilter *filter = &reading->selection.filters[i];
        CellText cell = row_reader_cell(&reading->reader, filter->place), bare = cell;
        if (has_text(filter, cell))
            continue;
        while (cell_length(bare) && strchr(".,;:!?*", bare.end[-1]))
            bare.end--;
        if (bare.end < cell.end && has_text(filter, bare) && !filter->near_misses++)
            filter->near_miss = cell;
        return false;
    }
    return true;
}

static bool misses_a_cell(const Reading *reading)
{
    ClassNames classes = reading->selection.table.shape.sample.classes;
    bool misses = false;
    for (size_t i = 0; i < reading->selection.step_count; i++) {
        FoundColumn *column = &reading->selection.columns[i];
        for (size_t k = 0; k < selection_parts(column); k++) {
            CellText cell = row_reader_cell(&reading->reader, column->places[k]);
            if (cell_is_missing(cell) && form_of(cell, classes) == FORM_MISSING)
                misses = column->has_gaps[k] = true;
        }
    }
    return misses;
}

static void examine_cells(Reading *reading)
{
    ClassNames classes = reading->selection.table.shape.sample.classes;
    for (size_t i = 0; i < reading->request->column_count; i++) {
        const FoundColumn *column = &reading->selection.columns[i];
        ColumnState *state = &reading->columns[i];
        if (reading->request->columns[i].use == COLUMN_OF_TEXT)
            continue;
        for (size_t k = 0; k < selection_parts(column); k++) {
            CellText cell = row_reader_cell(&reading->reader, column->places[k]);
            state->cells[k] = cell_value(cell, state->evidence[k].writing, classes);
            evidence_add(&state->evidence[k], &state->cells[k]);
        }
    }
}

static Conversion convert(const Reading *reading, size_t i)
{
    const CellValue *cells = reading->columns[i].cells;
    const DataClock *clock = &reading->request->meanings.clock;
    switch (reading->selection.columns[i].join) {
    case JOIN_DIFFERENCE:
        return conversion_of_difference(&cells[0], &cells[1], clock);
    case JOIN_SUM:
        return conversion_of_sum(&cells[0], &cells[1], clock);
    case JOIN_NONE:
        break;
    }
    return conversion_of_cell(&cells[0], reading->request->columns[i].use, clock);
}

static DataFault keep_value(Reading *reading, size_t i)
{
    const FoundColumn *column = &reading->selection.columns[i];
    ColumnState *state = &reading->columns[i];
    DataValues *values = reading->values;
    DataSeries *series = &values->series[i];
    DataFault fault = {0};
    for (size_t k = 0; k < selection_parts(column) && !fault.kind; k++) {
        fault = (DataFault){FAULT_NONE, column->places[k],
                            row_reader_cell(&reading->reader, column->places[k])};
        if (reading->request->columns[i].use == COLUMN_OF_TEXT) {
            series->kind = DATA_TEXT;
            series->values[values->rows] =
                (double)labels_number(&state->labels, fault.cell, &values->arena);
            return fault;
        }
        fault.kind = evidence_judge(&state->evidence[k], &state->cells[k], fault.cell);
    }
    const TableColumns *table = &reading->selection.table;
    if (fault.kind == FAULT_EMPTY && fault.column >= table->shape.width &&
        fault.column >= table->names.count)
        fault.kind = FAULT_NO_SUCH_COLUMN;
    if (fault.kind)
        return fault;
    Conversion conversion = convert(reading, i);
    bool is_unlike = conversion.kind == DATA_LENGTHS
                         ? series->kind == DATA_TIMES_OF_DAY
                         : series->kind == DATA_LENGTHS && conversion.kind == DATA_TIMES_OF_DAY;
    fault.kind = is_unlike                    ? FAULT_UNLIKE_ITS_COLUMN
                 : isfinite(conversion.value) ? conversion.fault
                                              : FAULT_TOO_LARGE;
    series->values[values->rows] = conversion.value;
    if (!fault.kind && series->kind <= DATA_NUMBERS)
        series->kind = conversion.kind;
    return fault;
}

static void keep_row(Reading *reading, DataFault fault)
{
    DataValues *values = reading->values;
    if (!fault.kind)
        fault = row_reader_check_shape(&reading->reader, reading->selection.reach);
    DataFault of_role = row_reader_check_role(&reading->reader);
    if (of_role.kind)
        fault = of_role;
    for (size_t i = 0; i < values->series_count && !fault.kind; i++)
        fault = keep_value(reading, i);
    for (size_t i = 0; i < values->series_count && fault.kind; i++)
        values->series[i].values[values->rows] = NAN;
    if (fault.kind && !reading->fault.kind && values->rows >= reading->first_counted) {
        reading->fault = fault;
        reading->faulty_row = reading->reader.row;
    }
    values->rows++;
}

/* False if it was stopped. */
static bool read_rows(Reading *reading, const DataProgress *progress)
{
    const DataOptions *options = &reading->request->options;
    const TableColumns *table = &reading->selection.table;
    const Rows *rows = table->shape.sample.rows;
    reading->values->rows = reading->values->skipped = 0;
    reading->fault.kind = FAULT_NONE;
    for (size_t i = 0; i < options->filter_count; i++)
        reading->selection.filters[i].near_misses = 0;
    for (size_t i = 0; i < reading->values->series_count; i++)
        reading->values->series[i].kind = DATA_NOTHING;
    for (size_t row = table->headings.first_row; row < rows_count(rows); row++) {
        if (!rows_go_on(rows, progress, row, (double)row / (double)rows_count(rows)))
            return false;
        row_reader_take(&reading->reader, row);
        examine_cells(reading);
        /* A row whose cells have moved cannot be left out for what they hold. */
        DataFault fault = {0};
        if (options->filter_count || options->skips_missing)
            fault = row_reader_check_shape(&reading->reader, reading->selection.step_reach);
        if (!fault.kind && !passes_filters(reading))
            continue;
        if (!fault.kind && options->skips_missing && misses_a_cell(reading))
            reading->values->skipped++;
        else
            keep_row(reading, fault);
    }
    return true;
}

static bool must_read_again(Reading *reading)
{
    const DataRequest *request = reading->request;
    TableEvidence whole = {.table = &reading->selection.table};
    bool has_changed = false;
    for (size_t i = 0; i < request->column_count; i++) {
        ColumnEvidence *evidence = reading->columns[i].evidence;
        for (size_t k = 0; k < selection_parts(&reading->selection.columns[i]); k++)
            has_changed |=
                evidence_conclude(&evidence[k], &evidence[1 - k], &whole, request->options.dates,
                                  request->meanings.clock.unit > 0);
    }
    return has_changed;
}

static const char *title_of(const Reading *reading, const FoundColumn *column)
{
    const TableColumns *table = &reading->selection.table;
    char *first = selection_title(table, column->places[0]),
         *second = selection_title(table, column->places[1]);
    Arena *arena = &reading->values->arena;
    const char *title =
        column->join == JOIN_NONE
            ? arena_format(arena, "%s", first)
            : arena_format(arena, "%s%c%s", first, column->join == JOIN_SUM ? '+' : '-', second);
    free(first);
    free(second);
    return title;
}

static void start_series(Reading *reading)
{
    const TableColumns *table = &reading->selection.table;
    DataValues *values = reading->values;
    values->series_count = reading->request->column_count;
    values->series = ARENA_NEW(&values->arena, DataSeries, values->series_count);
    reading->columns = ARENA_NEW(&reading->selection.arena, ColumnState, values->series_count);
    for (size_t i = 0; i < values->series_count; i++) {
        values->series[i].title = title_of(reading, &reading->selection.columns[i]);
        values->series[i].values = ARENA_NEW(&values->arena, double, columns_row_count(table));
        ColumnEvidence *evidence = reading->columns[i].evidence;
        evidence[0] = evidence[1] = evidence_start(table, reading->request->options.dates);
    }
}

static void hand_over_labels(Reading *reading)
{
    DataValues *values = reading->values;
    for (size_t i = 0; i < values->series_count; i++) {
        Labels *labels = &reading->columns[i].labels;
        values->series[i].label_count = labels->texts.count;
        values->series[i].labels = arena_copy(&values->arena, labels->texts.items,
                                              labels->texts.count, sizeof(const char *));
        labels_free(labels);
    }
}

static char *describe_fault(const Reading *reading)
{
    const TableColumns *table = &reading->selection.table;
    size_t place = reading->fault.column;
    bool is_by_heading = false;
    for (size_t i = 0; i < reading->request->column_count; i++)
        is_by_heading |= reading->request->columns[i].name.heading != NULL;
    char *title = selection_title(table, place),
         *cause = fault_describe(reading->fault, reading->request);
    char *heading =
        is_by_heading && place < table->names.count ? memory_format(" (\"%.80s\")", title) : NULL;
    char *text = memory_format("line %zu, column %zu%s%s",
                               rows_line(table->shape.sample.rows, reading->faulty_row), place + 1,
                               heading ? heading : "", cause);
    free(title);
    free(heading);
    free(cause);
    return text;
}

/* Gives the cause of a failure, which the caller frees, or NULL. */
static char *read_selection(Reading *reading, const DataProgress *progress)
{
    start_series(reading);
    reading->reader = row_reader_new(&reading->selection);
    bool is_done =
        read_rows(reading, progress) && (!must_read_again(reading) || read_rows(reading, progress));
    hand_over_labels(reading);
    char *cause = !is_done              ? memory_format("reading was stopped")
                  : reading->fault.kind ? describe_fault(reading)
                                        : NULL;
    if (!cause)
        cautions_add(reading->values, &reading->reader);
    row_reader_free(&reading->reader);
    return cause;
}

static char *read_file(const DataFile *file, Reading reading, const DataProgress *progress)
{
    const Rows *rows = data_file_table(file);
    *reading.values = (DataValues){0};
    char *cause = selection_find(&reading.selection, rows, reading.request);
    if (!cause)
        cause = read_selection(&reading, progress);
    selection_free(&reading.selection);
    char *problem = cause ? file_problem(rows->name, cause) : NULL;
    free(cause);
    return problem;
}

typedef struct {
    double key;
    size_t row;
} RowKey;

static int compare_keys(const void *first, const void *second)
{
    const RowKey *a = first, *b = second;
    return a->key != b->key ? (a->key < b->key ? -1 : 1) : (a->row > b->row) - (a->row < b->row);
}

static void sort_rows(DataValues *values)
{
    const double *first = values->series[0].values;
    size_t ordered = 1;
    while (ordered < values->rows && first[ordered - 1] <= first[ordered])
        ordered++;
    if (ordered >= values->rows)
        return;
    RowKey *keys = memory_resize(NULL, values->rows, sizeof *keys);
    for (size_t row = 0; row < values->rows; row++)
        keys[row] = (RowKey){first[row], row};
    qsort(keys, values->rows, sizeof *keys, compare_keys);
    for (size_t i = 0; i < values->series_count; i++) {
        double *column = values->series[i].values;
        for (size_t row = 0; row < values->rows; row++)
            keys[row].key = column[keys[row].row];
        for (size_t row = 0; row < values->rows; row++)
            column[row] = keys[row].key;
    }
    free(keys);
}

static void leave_out_early_rows(DataValues *values, const char *name)
{
    size_t early = 0;
    while (early < values->rows && values->series[0].values[early] < 0)
        early++;
    if (!early)
        return;
    cautions_add_one(values, name, "%zu of %zu rows %s before time 0, and %s left out", early,
                     values->rows, early > 1 ? "are" : "is", early > 1 ? "were" : "was");
    values->rows -= early;
    for (size_t i = 0; i < values->series_count; i++)
        values->series[i].values += early;
}

bool data_values_read(const DataFile *file, const DataRequest *request,
                      const DataProgress *progress, DataValues *values, char **problem)
{
    Reading reading = {request, .values = values,
                       .first_counted = request->defers_faults ? SIZE_MAX : 0};
    char *failure = read_file(file, reading, progress);
    if (failure) {
        data_values_free(values);
        *problem = failure;
    } else if (request->sorts_rows) {
        sort_rows(values);
        if (request->starts_at_zero)
            leave_out_early_rows(values, data_file_table(file)->name);
    }
    return !failure;
}

char *data_values_fault(const DataFile *file, const DataRequest *request, size_t row)
{
    DataValues values;
    char *problem =
        read_file(file, (Reading){request, .values = &values, .first_counted = row}, NULL);
    data_values_free(&values);
    return problem;
}

void data_values_free(DataValues *values)
{
    arena_free(&values->arena);
    *values = (DataValues){0};
}
