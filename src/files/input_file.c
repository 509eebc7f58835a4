#include "src/files/input_file.h"

#include "src/files/paths.h"
#include "src/files/problem.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *path;
    size_t limit;
    const DataProgress *progress; /* or NULL */
} Input;

/* Gives the cause of a failure, which the caller frees, or NULL. */
static char *read_stream(FILE *file, Input input, StringBuilder *bytes)
{
    enum { BLOCKS_BETWEEN_CALLS = 256 };
    struct stat status;
    uintmax_t known = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)
                          ? (uintmax_t)status.st_size
                          : 0;
    bool is_too_large = known > input.limit;
    char block[1 << 14];
    string_add(bytes, "");
    for (size_t blocks = 1; !is_too_large && !feof(file); blocks++) {
        size_t size = fread(block, 1, sizeof block, file);
        if (ferror(file))
            return memory_format("%s", strerror(errno));
        string_add_bytes(bytes, block, size);
        is_too_large = bytes->length > input.limit;
        /* A pipe may keep the next read waiting, and Ctrl-C must then end the program as usual. */
        if (input.progress && bytes->length < known && blocks % BLOCKS_BETWEEN_CALLS == 0 &&
            !input.progress->goes_on(input.progress->context, path_base(input.path),
                                     (double)bytes->length / (double)known))
            return memory_format("reading was stopped");
    }
    return is_too_large
               ? memory_format("the file is past the limit of %zu MB", input.limit / MEBIBYTE)
               : NULL;
}

static InputStatus read_input(Input input, StringBuilder *bytes, char **problem)
{
    const char *path = input.path;
    FILE *file = strcmp(path, "-") != 0 ? fopen(path, "rb") : stdin;
    if (!file) {
        int cause = errno;
        *problem = file_problem(path, strerror(cause));
        return cause == ENOENT ? INPUT_MISSING : INPUT_UNREADABLE;
    }
    char *cause = read_stream(file, input, bytes);
    if (file != stdin)
        fclose(file);
    if (!cause)
        return INPUT_OK;
    *problem = file_problem(path, cause);
    free(cause);
    string_free(bytes);
    return INPUT_UNREADABLE;
}

InputStatus input_read(const char *path, size_t limit, StringBuilder *bytes, char **problem)
{
    return read_input((Input){path, limit, NULL}, bytes, problem);
}

InputStatus input_read_data(const char *path, const DataProgress *progress, StringBuilder *bytes,
                            char **problem)
{
    return read_input((Input){path, MAX_DATA_BYTES, progress}, bytes, problem);
}

InputStatus input_model_text(const char *path, DecodedText *decoded, char **problem)
{
    StringBuilder bytes = {0};
    InputStatus status = input_read(path, MAX_MODEL_BYTES, &bytes, problem);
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

InputStatus input_model_listing(const char *path, Listing **listing, char **problem)
{
    DecodedText decoded = {0};
    InputStatus status = input_model_text(path, &decoded, problem);
    if (status == INPUT_OK)
        *listing =
            listing_new(strcmp(path, "-") != 0 ? path : "<stdin>", decoded.text, decoded.length);
    text_free_decoded(&decoded);
    return status;
}
