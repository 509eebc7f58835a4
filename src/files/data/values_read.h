/* What reading gives. */
#ifndef SRC_FILES_DATA_VALUES_READ_H
#define SRC_FILES_DATA_VALUES_READ_H

#include "lang/base/arena.h"
#include "lang/model/data_request.h"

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

#endif
