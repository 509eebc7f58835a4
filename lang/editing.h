/* What the lexer and the vocabulary can say about a text that is being edited, and may be faulty.
 */
#ifndef LANG_EDITING_H
#define LANG_EDITING_H

#include "lang/base/string_builder.h"
#include "lang/text/listing.h"

typedef enum {
    ROLE_PLAIN,
    ROLE_COMMENT,
    ROLE_KEYWORD,
    ROLE_MARKER,
    ROLE_DECLARED, /* the name ahead of a marker */
    ROLE_FUNCTION,
    ROLE_NUMBER,
    ROLE_STRING,
    ROLE_PUNCTUATION,
    ROLE_COUNT
} TextRole;

/* Sets a role for each byte of `lines`, which are whole lines. The work does not grow with what
   lies far from them. */
void editing_roles(const Listing *listing, Span lines, TextRole *roles);

/* "facility, field 2: service time", "$RUNS=n:  how many runs", or nothing. */
void editing_describe(const Listing *listing, uint32_t offset, StringBuilder *out);

#endif
