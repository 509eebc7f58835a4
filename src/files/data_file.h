/* A table that was saved as text. It is read-only once loaded, so threads may share it. */
#ifndef SRC_FILES_DATA_FILE_H
#define SRC_FILES_DATA_FILE_H

#include "lang/base/string_builder.h"
#include "src/files/data_progress.h"

enum { MAX_DATA_ROWS = 20000000 };

typedef struct DataFile DataFile;

/* Both give NULL on failure, with a `*problem` that the caller frees. The path `-` is standard
   input. `bytes` are as they were on disk, and are taken. */
DataFile *data_file_open(const char *path, const DataProgress *progress, char **problem);
DataFile *data_file_take(const char *name, StringBuilder *bytes, const DataProgress *progress,
                         char **problem);
void data_file_free(DataFile *file);

const struct Rows *data_file_table(const DataFile *file);

#endif
