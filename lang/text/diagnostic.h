/* Errors and warnings that point into a source. */
#ifndef LANG_TEXT_DIAGNOSTIC_H
#define LANG_TEXT_DIAGNOSTIC_H

#include "lang/base/arena.h"
#include "lang/base/string_builder.h"
#include "lang/base/vector.h"
#include "lang/text/listing.h"

#include <stdbool.h>

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    Severity severity;
    Span span;
    const char *message;
    const char *fix; /* the text that should replace `fix_span`, or NULL */
    Span fix_span;
    const char *note; /* about a second place, or NULL */
    Span note_span;
    bool is_about_data; /* as against the model */
} Diagnostic;

/* A zeroed list is empty. The arena owns its strings. */
typedef struct {
    VECTOR(Diagnostic) list;
    size_t error_count;
    Arena arena;
} Diagnostics;

/* The result stays valid until the next call, so that a fix or a note can be attached. */
Diagnostic *diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span,
                            const char *format, ...) PRINTF_LIKE(4, 5);
Diagnostic *diagnostics_copy_one(Diagnostics *diagnostics, const Diagnostic *diagnostic);
void diagnostics_free(Diagnostics *diagnostics);

/* `FILE:LINE:COLUMN: error: message`, the source line, a caret and any fix or note; safe to print
   on a terminal. */
void diagnostic_render(StringBuilder *out, const Listing *listing, const Diagnostic *diagnostic);

#endif
