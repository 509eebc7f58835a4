/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_FUZZING_H
#define TESTS_FUZZ_FUZZING_H

#include "lang/text/diagnostic.h"
#include "src/report/report.h"

#include <stdbool.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* A broken promise is a finding, as a crash is. */
void require(bool holds, const char *promise);
/* All three insist that the text is safe on a terminal. The first frees it. */
void accept_text(char *text);
void require_printable(const Listing *listing, const Diagnostic *diagnostic);
void require_reportable(const Report *report);

/* NULL if the bytes are not text. */
Listing *source_of_bytes(const uint8_t *bytes, size_t length);

typedef struct {
    const char *name, *text;
} OptionLine;

/* Moves past a line such as `--sweep X=1:3`, or gives false if none is next. */
bool take_option_line(Arena *arena, const uint8_t **bytes, size_t *length, OptionLine *line);

#endif
