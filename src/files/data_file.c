#include "src/files/data_file.h"

#include "lang/text/decode.h"
#include "lang/text/display.h"
#include "src/files/data/dialect.h"
#include "src/files/data/numeral.h"
#include "src/files/problem.h"

#include <math.h>
#include <string.h>

enum { COLUMNS_QUOTED = 40 };

struct DataFile {
    char *name;
    DecodedText decoded; /* with each row terminated */
    Rows rows;
    Dialect dialect;
};

DataFile *data_file_parse(const char *name, const char *bytes, size_t length, char **problem)
{
    DataFile *file = memory_zeroed(1, sizeof *file);
    char *cause = NULL;
    if (text_decode(bytes, length, &file->decoded, &cause) &&
        !cells_split_rows(file->decoded.text, MAX_DATA_ROWS, &file->rows))
        cause = memory_format("the file is past the limit of %d rows", MAX_DATA_ROWS);
    if (cause) {
        *problem = file_problem(name, cause);
        free(cause);
        data_file_free(file);
        return NULL;
    }
    file->name = memory_format("%s", name);
    file->dialect = dialect_find(&file->rows);
    return file;
}

void data_file_free(DataFile *file)
{
    if (!file)
        return;
    free(file->name);
    text_free_decoded(&file->decoded);
    VECTOR_FREE(&file->rows);
    dialect_free(&file->dialect);
    free(file);
}

size_t data_file_rows(const DataFile *file)
{
    return file->rows.count;
}

char *data_file_caution(const DataFile *file)
{
    if (!file->dialect.has_row_numbers)
        return NULL;
    return file_problem(file->name,
                        "the first column has no name and looks like row numbers, yet READ starts "
                        "with it; save the file without them, or name that column");
}

typedef struct {
    size_t column;
    CellText cell;
    const char *cause; /* follows the cell's text; NULL if all is well */
} Fault;

static Fault read_cell(const Dialect *dialect, CellText cell, size_t column, double *value)
{
    Numeral numeral = numeral_examine(cell);
    if (!numeral.is_number)
        return (Fault){column, cell, cell_length(cell) ? "is not a number" : "is empty"};
    char mark = numeral.decimal_mark;
    if (numeral.doubtful_mark)
        mark = dialect_decimal_mark(dialect, column, numeral.doubtful_mark);
    if (!mark)
        return (Fault){column, cell,
                       "could be read two ways, as thousands or as decimals; take out the mark if "
                       "it is thousands, or add a final 0"};
    *value = numeral_value(cell, mark);
    return (Fault){column, cell, isfinite(*value) ? NULL : "is too large"};
}

/* Among blanks an empty cell shows only as a gap: the next stands where it should not. */
static Fault find_gap(const Dialect *dialect, const char *row, size_t count)
{
    CellReader cells = {row, BLANKS}, usual_cells = {dialect->typical, BLANKS};
    const char *end = row, *usual_end = dialect->typical;
    CellText cell, usual;
    for (size_t i = 0; i < count && cell_next(&cells, &cell); i++) {
        cell_next(&usual_cells, &usual);
        if (cell.start - end > usual.start - usual_end &&
            cell.start - row >= usual.end - dialect->typical)
            return (Fault){i, {row, row}, "is empty"};
        end = cell.end;
        usual_end = usual.end;
    }
    return (Fault){0};
}

/* What would make the cells, sound as each may be, the wrong ones. */
static Fault check_shape(const Dialect *dialect, const char *row, size_t count)
{
    size_t width = dialect->header_width;
    if (width && is_numeral(cell_at(row, ',', width)))
        return (Fault){width, cell_at(row, ',', width),
                       "lies beyond the header's columns; if a comma in this line is part of a "
                       "number, put the number in quotes"};
    if (dialect->separator == BLANKS && dialect->typical_width > 1 &&
        cell_count(row, BLANKS) < dialect->typical_width)
        return find_gap(dialect, row, count);
    return (Fault){0};
}

static Fault read_row(const Dialect *dialect, const char *row, size_t count, double *values)
{
    if (count == 1 && dialect->pair_reading != PAIR_IS_TWO_CELLS &&
        cell_count(row, dialect->separator) > 1) {
        CellText pair = dialect_pair(dialect, row);
        if (dialect->pair_reading == PAIR_IS_ONE_NUMBER)
            return read_cell(dialect, pair, 0, values);
        return (Fault){0, pair,
                       dialect->separator == ','
                           ? "could be one number or two; start the file with the line `sep=;` if "
                             "it is one, or `sep=,` if two"
                           : "could be one number or two; start the file with the line `sep=;` if "
                             "it is one, or put two blanks between two"};
    }
    Fault fault = check_shape(dialect, row, count);
    CellReader reader = {row, dialect->separator};
    for (size_t i = 0; i < count && !fault.cause; i++) {
        CellText cell;
        cell_next(&reader, &cell);
        fault = read_cell(dialect, cell, i, &values[i]);
    }
    return fault;
}

static char *describe(const DataFile *file, const Row *row, Fault fault)
{
    StringBuilder cause = {0};
    string_format(&cause, "line %zu, column %zu", row->line, fault.column + 1);
    if (cell_length(fault.cell)) {
        char *text = memory_format("%.*s", (int)cell_length(fault.cell), fault.cell.start);
        size_t shown = display_prefix(text, COLUMNS_QUOTED);
        string_format(&cause, ": '%.*s%s'", (int)shown, text, text[shown] ? "..." : "");
        free(text);
    }
    string_format(&cause, " %s", fault.cause);
    char *problem = file_problem(file->name, cause.text);
    string_free(&cause);
    return problem;
}

bool data_file_read(const DataFile *file, size_t row, size_t count, double *values, char **problem)
{
    const char *text = file->rows.items[row].text;
    Fault fault = read_row(&file->dialect, text, count, values);
    if (row == 0 && file->dialect.may_start_in_title)
        fault = (Fault){0,
                        {text, text + strlen(text)},
                        "could be a title or data; start it with # if it is a title, or else take "
                        "out its words"};
    if (fault.cause)
        *problem = describe(file, &file->rows.items[row], fault);
    return !fault.cause;
}
