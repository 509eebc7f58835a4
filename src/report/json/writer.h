/* JSON written a piece at a time, so that memory does not grow with its size. It sees to commas
   and quoting. Each `key` names a member, and is NULL within an array and for the outermost. */
#ifndef SRC_REPORT_JSON_WRITER_H
#define SRC_REPORT_JSON_WRITER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { JSON_DEEPEST = 16 };

/* Set `out`, and zero the rest. */
typedef struct {
    FILE *out;
    int depth;
    char closers[JSON_DEEPEST];
    bool needs_comma, needs_line;
} JsonWriter;

void json_open_object(JsonWriter *writer, const char *key);
void json_open_array(JsonWriter *writer, const char *key);
/* Whichever was opened last. */
void json_close(JsonWriter *writer);
/* What comes next starts a line. */
void json_new_line(JsonWriter *writer);

/* NULL is null. */
void json_put_string(JsonWriter *writer, const char *key, const char *text);
/* It reads back to the same double. What is not finite is null. */
void json_put_number(JsonWriter *writer, const char *key, double value);
void json_put_integer(JsonWriter *writer, const char *key, int64_t value);
void json_put_unsigned(JsonWriter *writer, const char *key, uint64_t value);
void json_put_truth(JsonWriter *writer, const char *key, bool value);
void json_put_null(JsonWriter *writer, const char *key);
/* An array of `count` numbers, which stand `stride` apart. */
void json_put_numbers(JsonWriter *writer, const char *key, const double *values, size_t count,
                      size_t stride);

#endif
