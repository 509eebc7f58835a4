#include "lang/base/string_builder.h"

#include "lang/base/vector.h"

#include <string.h>

void string_add_bytes(StringBuilder *builder, const char *bytes, size_t length)
{
    builder->text =
        vector_reserve(builder->text, &builder->capacity, builder->length + length + 1, 1);
    if (length)
        memcpy(builder->text + builder->length, bytes, length);
    builder->length += length;
    builder->text[builder->length] = '\0';
}

void string_add(StringBuilder *builder, const char *text)
{
    string_add_bytes(builder, text, strlen(text));
}

void string_format(StringBuilder *builder, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    string_add(builder, text);
    free(text);
}

char *string_take(StringBuilder *builder)
{
    string_add(builder, "");
    char *text = builder->text;
    *builder = (StringBuilder){0};
    return text;
}

void string_free(StringBuilder *builder)
{
    free(builder->text);
    *builder = (StringBuilder){0};
}
