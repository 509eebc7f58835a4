/*
 * Reading whole files. The path `-` is standard input. Here and throughout src/files/, a `problem`
 * is set only on failure, names the file and the cause, is safe on a terminal, and is the caller's
 * to free.
 */
#ifndef SRC_FILES_INPUT_FILE_H
#define SRC_FILES_INPUT_FILE_H

#include "lang/text/decode.h"
#include "lang/text/listing.h"
#include "src/files/data_progress.h"

#define MEBIBYTE ((size_t)1 << 20)
#define MAX_MODEL_BYTES (16 * MEBIBYTE)
#define MAX_DATA_BYTES (512 * MEBIBYTE)

typedef enum {
    INPUT_OK,
    INPUT_MISSING,
    INPUT_UNREADABLE, /* a folder, no permission, or past the limit */
    INPUT_NOT_TEXT,
} InputStatus;

/* `*bytes` starts empty, and on success its text is not NULL. */
InputStatus input_read(const char *path, size_t limit, StringBuilder *bytes, char **problem);

/* The same for data, which may be long. */
InputStatus input_read_data(const char *path, const DataProgress *progress, StringBuilder *bytes,
                            char **problem);

InputStatus input_model_text(const char *path, DecodedText *decoded, char **problem);
/* The source is named by the path, or `<stdin>`. */
InputStatus input_model_listing(const char *path, Listing **listing, char **problem);

#endif
