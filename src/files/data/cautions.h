/* What may make values that could be read other than those meant. */
#ifndef SRC_FILES_DATA_CAUTIONS_H
#define SRC_FILES_DATA_CAUTIONS_H

#include "src/files/data/row_reader.h"
#include "src/files/data/values_read.h"

/* Fills in the warnings, once the rows have been read and while they are in the file's order. */
void cautions_add(DataValues *values, const RowReader *reader);

void cautions_add_one(DataValues *values, const char *file_name, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Whether the first column is the row numbers that pandas and R add unasked. */
bool cautions_has_row_numbers(const TableColumns *table);

#endif
