#include "src/report/json/writer.h"

#include "lang/base/memory.h"
#include "lang/text/display.h"
#include "src/files/number_text.h"

#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

static void put(const JsonWriter *writer, const char *syntax)
{
    (void)fputs(syntax, writer->out);
}

static bool needs_encoding(const char *text)
{
    for (; *text; text++)
        if (*text < ' ' || *text > '~' || *text == '"' || *text == '\\')
            return true;
    return false;
}

/* Most of a large report's strings are the names of measures, which need no work. */
static void put_quoted(const JsonWriter *writer, const char *text)
{
    if (!needs_encoding(text)) {
        put(writer, "\"");
        put(writer, text);
        put(writer, "\"");
        return;
    }
    char *safe = display_safe(text);
    json_t *string = json_string(safe);
    char *encoded = json_dumps(string, JSON_ENCODE_ANY);
    if (!encoded)
        memory_exhausted();
    put(writer, encoded);
    free(encoded);
    json_decref(string);
    free(safe);
}

static void start_value(JsonWriter *writer, const char *key)
{
    if (writer->needs_line)
        (void)fprintf(writer->out, "%s\n%*s", writer->needs_comma ? "," : "", writer->depth, "");
    else if (writer->needs_comma)
        put(writer, ", ");
    writer->needs_line = false;
    writer->needs_comma = true;
    if (key) {
        put_quoted(writer, key);
        put(writer, ": ");
    }
}

static void open_with(JsonWriter *writer, const char *key, const char brackets[static 2])
{
    start_value(writer, key);
    (void)fputc(brackets[0], writer->out);
    writer->closers[writer->depth++] = brackets[1];
    writer->needs_comma = false;
}

void json_open_object(JsonWriter *writer, const char *key)
{
    open_with(writer, key, "{}");
}

void json_open_array(JsonWriter *writer, const char *key)
{
    open_with(writer, key, "[]");
}

void json_close(JsonWriter *writer)
{
    (void)fputc(writer->closers[--writer->depth], writer->out);
    writer->needs_comma = true;
    if (writer->depth == 0)
        put(writer, "\n");
}

void json_new_line(JsonWriter *writer)
{
    writer->needs_line = true;
}

static void put_word(JsonWriter *writer, const char *key, const char *word)
{
    start_value(writer, key);
    put(writer, word);
}

void json_put_null(JsonWriter *writer, const char *key)
{
    put_word(writer, key, "null");
}

void json_put_string(JsonWriter *writer, const char *key, const char *text)
{
    if (!text) {
        json_put_null(writer, key);
        return;
    }
    start_value(writer, key);
    put_quoted(writer, text);
}

void json_put_number(JsonWriter *writer, const char *key, double value)
{
    put_word(writer, key, isfinite(value) ? number_text(value).text : "null");
}

void json_put_integer(JsonWriter *writer, const char *key, int64_t value)
{
    start_value(writer, key);
    (void)fprintf(writer->out, "%" PRId64, value);
}

void json_put_unsigned(JsonWriter *writer, const char *key, uint64_t value)
{
    start_value(writer, key);
    (void)fprintf(writer->out, "%" PRIu64, value);
}

void json_put_truth(JsonWriter *writer, const char *key, bool value)
{
    put_word(writer, key, value ? "true" : "false");
}

void json_put_numbers(JsonWriter *writer, const char *key, const double *values, size_t count,
                      size_t stride)
{
    json_open_array(writer, key);
    for (size_t i = 0; i < count; i++)
        json_put_number(writer, NULL, values[i * stride]);
    json_close(writer);
}
