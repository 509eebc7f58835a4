/* Columns of a data file, as numbers. A cell is read whole, or refused with its place and a remedy.
 */
#ifndef SRC_FILES_DATA_VALUES_H
#define SRC_FILES_DATA_VALUES_H

#include "lang/base/arena.h"
#include "lang/model/data_request.h"
#include "src/files/data_file.h"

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
/* Why a request that defers faults gave NaN in that row. The caller frees it. */
char *data_values_fault(const DataFile *file, const DataRequest *request, size_t row);
void data_values_free(DataValues *values);

#endif
