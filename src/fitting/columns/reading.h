/* What fitting samples and fitting arrivals share: reading the columns that were typed. */
#ifndef SRC_FITTING_COLUMNS_READING_H
#define SRC_FITTING_COLUMNS_READING_H

#include "src/fitting/columns/fits.h"

enum { FIRST_MONDAY = 4 }; /* in days since 1970-01-01 */

typedef struct {
    const DataFile *file;
    const ColumnsRequest *request;
    const DataProgress *progress; /* or NULL */
    DataSurvey survey;
    VECTOR(RowFilter) filters;
    ColumnFits *fits;
    char *problem;
} ColumnReading;

/* Sets the problem, and gives false. */
bool reading_fail(ColumnReading *reading, const char *format, ...) PRINTF_LIKE(2, 3);
/* Unless it has been given already. */
void reading_warn(ColumnReading *reading, const char *warning);

/* The survey and the filters. Whatever it gives, close the reading. */
bool reading_open(ColumnReading *reading);
void reading_close(ColumnReading *reading);

/* Parts `COLUMN=TEXT`. False if it has no `=`, or is a heading as it stands. */
bool reading_split(ColumnReading *reading, const char *typed, ColumnName *column,
                   const char **text);
/* Rows with a missing cell are left out, with a warning. Dates count from a Monday's midnight. */
bool reading_values(ColumnReading *reading, const DataColumn *columns, size_t count,
                    DataValues *values);
bool reading_is_of_moments(DataKind kind);
/* What it holds: `numbers`, `moments`, `text`. */
const char *reading_contents(const SurveyedColumn *column);
/* `'talk' (numbers), 'came' (moments)`, for a message. */
const char *reading_list_columns(ColumnReading *reading);

#endif
