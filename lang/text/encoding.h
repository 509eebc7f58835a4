/* The encodings and line ends that files come in. */
#ifndef LANG_TEXT_ENCODING_H
#define LANG_TEXT_ENCODING_H

#include "lang/base/string_builder.h"

#include <stdbool.h>

typedef enum {
    ENCODING_UTF8,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_UTF32_LE,
    ENCODING_UTF32_BE,
    ENCODING_WINDOWS_1252,
} Encoding;

typedef enum {
    LINE_END_LF,
    LINE_END_CRLF,
    LINE_END_CR,
    LINE_END_NEL, /* Unicode's three: a comment must not run on past what looks like its end */
    LINE_END_LS,
    LINE_END_PS,
    LINE_END_COUNT
} LineEnd;

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

const char *encoding_name(Encoding encoding);
/* The bytes that an ASCII character takes. */
size_t encoding_unit(Encoding encoding);

/* Both add what they can convert, and give the number of bytes that it came from. */
size_t encoding_to_utf8(Encoding from, const char *bytes, size_t length, StringBuilder *out);
size_t encoding_from_utf8(Encoding to, const char *text, size_t length, StringBuilder *out);
/* The length of the start of `bytes` that is valid. */
size_t encoding_valid_utf8_length(const char *bytes, size_t length);

const char *encoding_line_end(LineEnd end);

#endif
