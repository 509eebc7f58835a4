/* A decoded text, and places in it. */
#ifndef LANG_TEXT_LISTING_H
#define LANG_TEXT_LISTING_H

#include <stddef.h>
#include <stdint.h>

/* Bytes of a source's text, `end` excluded. */
typedef struct {
    uint32_t start, end;
} Span;

/* For what concerns the whole file. */
#define NO_SPAN ((Span){UINT32_MAX, UINT32_MAX})

typedef struct {
    char *name;
    char *text; /* valid UTF-8 with LF line ends, terminated */
    uint32_t length;
    uint32_t *line_starts;
    uint32_t line_count;
} Source;

/* Both from 1; a column counts characters. */
typedef struct {
    uint32_t line, column;
} SourcePosition;

/* Copies `name` and `text`, which is already decoded. */
Source *source_new(const char *name, const char *text, size_t length);
void source_free(Source *source);
SourcePosition source_position(const Source *source, uint32_t offset);

#endif
