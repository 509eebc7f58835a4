/* Columns of a data file, as numbers. A cell is read whole, or refused with its place and a remedy.
 */
#ifndef SRC_FILES_DATA_VALUES_H
#define SRC_FILES_DATA_VALUES_H

#include "lang/base/arena.h"
#include "lang/model/data_request.h"
#include "src/files/data_file.h"

/* What the cells of a column are. */
typedef enum {
    DATA_NOTHING, /* all missing */
    DATA_NUMBERS, /* shares and money too */
    DATA_LENGTHS, /* of time; a difference of moments too */
    DATA_MOMENTS,
    DATA_TIMES_OF_DAY,
    DATA_TRUTHS,
    DATA_TEXT, /* classes' names too */
} DataKind;

typedef struct {
    const char *title; /* `Talk time`, `End-Start` or, with no header, the number */
    DataKind kind;
    double *values;            /* one for each row kept, all finite */
    const char *const *labels; /* of COLUMN_OF_TEXT: the text that each value stands for */
    size_t label_count;
} DataSeries;

typedef struct {
    DataSeries *series; /* one for each column asked for */
    size_t series_count;
    size_t rows;    /* that are kept */
    size_t skipped; /* for a missing cell; a warning says so too */
    /* Each names the file, is safe on a terminal, and belongs in every report. */
    const char **warnings;
    size_t warning_count;
    Arena arena;
} DataValues;

/* On failure `*values` is empty. They do not borrow from the file or the request. */
bool data_values_read(const DataFile *file, const DataRequest *request,
                      const DataProgress *progress, DataValues *values, char **problem);
void data_values_free(DataValues *values);

#endif
