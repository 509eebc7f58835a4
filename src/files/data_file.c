#include "src/files/data_file.h"

#include "lang/text/decode.h"
#include "src/files/data/rows.h"
#include "src/files/input_file.h"
#include "src/files/problem.h"

struct DataFile {
    Rows rows;
};

/* Gives the cause of a failure, which the caller frees, or NULL. */
static char *load(Rows *rows, StringBuilder *bytes, const DataProgress *progress)
{
    char *cause = NULL;
    if (!text_decode_in_place(bytes, &cause))
        return cause;
    size_t length = bytes->length;
    rows->text = string_take(bytes);
    switch (rows_split(rows, length, MAX_DATA_ROWS, progress)) {
    case ROWS_TOO_MANY:
        return memory_format("the file is past the limit of %d rows", MAX_DATA_ROWS);
    case ROWS_STOPPED:
        return memory_format("reading was stopped");
    case ROWS_SPLIT:
        break;
    }
    return NULL;
}

DataFile *data_file_take(const char *name, StringBuilder *bytes, const DataProgress *progress,
                         char **problem)
{
    DataFile *file = memory_zeroed(1, sizeof *file);
    file->rows.name = memory_format("%s", name);
    char *cause = load(&file->rows, bytes, progress);
    string_free(bytes);
    if (!cause)
        return file;
    *problem = file_problem(name, cause);
    free(cause);
    data_file_free(file);
    return NULL;
}

DataFile *data_file_open(const char *path, const DataProgress *progress, char **problem)
{
    StringBuilder bytes = {0};
    if (input_read_data(path, progress, &bytes, problem) != INPUT_OK)
        return NULL;
    return data_file_take(path, &bytes, progress, problem);
}

void data_file_free(DataFile *file)
{
    if (!file)
        return;

    free(file->rows.name);
    free(file->rows.text);
    VECTOR_FREE(&file->rows.starts);
    free(file);
}

const Rows *data_file_table(const DataFile *file)
{
    return &file->rows;
}
