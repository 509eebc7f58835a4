/* A file of numbers for READ. It is read-only once loaded, so runs and threads share it. */
#ifndef SRC_FILES_DATA_FILE_H
#define SRC_FILES_DATA_FILE_H

#include "src/files/data_progress.h"

#include <stddef.h>

enum { MAX_DATA_ROWS = 20000000 };

typedef struct DataFile DataFile;

/* `bytes` are as they were on disk. NULL with `*problem`, which the caller frees, on failure. */
DataFile *data_file_parse(const char *name, const char *bytes, size_t length, char **problem);
/* The path `-` is standard input. */
DataFile *data_file_open(const char *path, const DataProgress *progress, char **problem);
void data_file_free(DataFile *file);

/* Lines of data: not titles, headers or blank lines. */
size_t data_file_rows(const DataFile *file);
/* What may make its values other than those meant, which the caller frees; or NULL. */
char *data_file_caution(const DataFile *file);
/* The first `count` values of a row. On failure `*problem`, which the caller frees, names the file,
   line and column. */
bool data_file_read(const DataFile *file, size_t row, size_t count, double *values, char **problem);

#endif
