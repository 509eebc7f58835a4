/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_FUZZING_H
#define TESTS_FUZZ_FUZZING_H

#include "lang/text/diagnostic.h"

#include <stdbool.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* A broken promise is a finding, as a crash is. */
void require(bool holds, const char *promise);
/* Both insist that the text is safe on a terminal. The first frees it. */
void accept_text(char *text);
void require_printable(const Listing *listing, const Diagnostic *diagnostic);

/* NULL if the bytes are not text. */
Listing *source_of_bytes(const uint8_t *bytes, size_t length);

#endif
