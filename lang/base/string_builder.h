/* A growing string. A zeroed builder is empty. */
#ifndef LANG_BASE_STRING_BUILDER_H
#define LANG_BASE_STRING_BUILDER_H

#include "lang/base/memory.h"

typedef struct {
    char *text; /* NULL until something is added; then always terminated */
    size_t length, capacity;
} StringBuilder;

void string_add_bytes(StringBuilder *builder, const char *bytes, size_t length);
void string_add(StringBuilder *builder, const char *text);
void string_format(StringBuilder *builder, const char *format, ...) PRINTF_LIKE(2, 3);
/* Hands over the text, which is never NULL, and leaves the builder empty. */
char *string_take(StringBuilder *builder);
void string_free(StringBuilder *builder);

#endif
