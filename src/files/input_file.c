#include "src/files/input_file.h"

#include "src/files/problem.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MEGABYTE = 1 << 20, MODEL_LIMIT = 16 * MEGABYTE, DATA_LIMIT = 512 * MEGABYTE };

InputStatus input_read(const char *path, size_t limit, StringBuilder *bytes, char **problem)
{
    FILE *file = strcmp(path, "-") != 0 ? fopen(path, "rb") : stdin;
    if (!file) {
        int cause = errno;
        *problem = file_problem(path, strerror(cause));
        return cause == ENOENT ? INPUT_MISSING : INPUT_UNREADABLE;
    }
    char block[1 << 14];
    string_add(bytes, "");
    while (!feof(file) && !ferror(file) && bytes->length <= limit)
        string_add_bytes(bytes, block, fread(block, 1, sizeof block, file));
    bool has_failed = ferror(file) || bytes->length > limit;
    if (has_failed) {
        snprintf(block, sizeof block, "the file is past the limit of %zu MB", limit / MEGABYTE);
        *problem = file_problem(path, ferror(file) ? strerror(errno) : block);
        string_free(bytes);
    }
    if (file != stdin)
        fclose(file);
    return has_failed ? INPUT_UNREADABLE : INPUT_OK;
}

InputStatus input_model_text(const char *path, DecodedText *decoded, char **problem)
{
    StringBuilder bytes = {0};
    InputStatus status = input_read(path, MODEL_LIMIT, &bytes, problem);
    if (status != INPUT_OK)
        return status;
    char *cause = NULL;
    if (!text_decode(bytes.text, bytes.length, decoded, &cause)) {
        *problem = file_problem(path, cause);
        status = INPUT_NOT_TEXT;
    }
    free(cause);
    string_free(&bytes);
    return status;
}

InputStatus input_model_source(const char *path, Source **source, char **problem)
{
    DecodedText decoded = {0};
    InputStatus status = input_model_text(path, &decoded, problem);
    if (status == INPUT_OK)
        *source =
            source_new(strcmp(path, "-") != 0 ? path : "<stdin>", decoded.text, decoded.length);
    decoded_text_free(&decoded);
    return status;
}

DataFile *input_data_file(const char *path, char **problem)
{
    StringBuilder bytes = {0};
    if (input_read(path, DATA_LIMIT, &bytes, problem) != INPUT_OK)
        return NULL;
    DataFile *file = data_file_parse(path, bytes.text, bytes.length, problem);
    string_free(&bytes);
    return file;
}
