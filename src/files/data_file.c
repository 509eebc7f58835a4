#include "src/files/data_file.h"

#include "lang/text/decode.h"
#include "src/files/data/rows.h"
#include "src/files/input_file.h"
#include "src/files/problem.h"

#include "src/files/data_values.h"
#include <math.h>
#include <pthread.h>

struct DataFile {
    Rows rows;
    DataValues by_count[64];
    bool is_read[64];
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
    for (size_t i = 0; i < 64; i++)
        data_values_free(&file->by_count[i]);
    free(file->rows.name);
    free(file->rows.text);
    VECTOR_FREE(&file->rows.starts);
    free(file);
}

const Rows *data_file_table(const DataFile *file)
{
    return &file->rows;
}

/* Reading by place, row by row, for READ until the model holds its data. */
static DataRequest first_columns(DataColumn *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        columns[i] = (DataColumn){.name.number = i + 1};
    return (DataRequest){columns, count, .defers_faults = true};
}

static const DataValues *first_values(const DataFile *shared, size_t count)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    DataFile *file = (DataFile *)shared;
    DataColumn columns[64];
    pthread_mutex_lock(&lock);
    DataRequest request = first_columns(columns, count);
    if (!file->is_read[count])
        file->is_read[count] =
            data_values_read(file, &request, NULL, &file->by_count[count], &(char *){0});
    pthread_mutex_unlock(&lock);
    return &file->by_count[count];
}

DataFile *data_file_parse(const char *name, const char *bytes, size_t length, char **problem)
{
    StringBuilder copy = {0};
    string_add_bytes(&copy, bytes, length);
    return data_file_take(name, &copy, NULL, problem);
}

size_t data_file_rows(const DataFile *file)
{
    return first_values(file, 1)->rows;
}

char *data_file_caution(const DataFile *file)
{
    const DataValues *values = first_values(file, 1);
    return values->warning_count ? memory_format("%s", values->warnings[0]) : NULL;
}

bool data_file_read(const DataFile *file, size_t row, size_t count, double *values, char **problem)
{
    DataColumn columns[64];
    count = count < 64 ? count : 63;
    const DataValues *read = first_values(file, count);
    for (size_t i = 0; i < count; i++)
        values[i] = read->series[i].values[row];
    DataRequest request = first_columns(columns, count);
    if (isnan(values[0]))
        *problem = data_values_fault(file, &request, row);
    return !isnan(values[0]);
}
