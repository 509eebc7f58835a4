/* Columns of a data file, as numbers. A cell is read whole, or refused with its place and a remedy.
 */
#ifndef SRC_FILES_DATA_VALUES_H
#define SRC_FILES_DATA_VALUES_H

#include "src/files/data/values_read.h"
#include "src/files/data_file.h"

/* On failure `*values` is empty. They do not borrow from the file or the request. */
bool data_values_read(const DataFile *file, const DataRequest *request,
                      const DataProgress *progress, DataValues *values, char **problem);
/* Why a request that defers faults gave NaN in that row. The caller frees it. */
char *data_values_fault(const DataFile *file, const DataRequest *request, size_t row);
void data_values_free(DataValues *values);

#endif
