/* A decoded text, and places in it. */
#ifndef LANG_TEXT_LISTING_H
#define LANG_TEXT_LISTING_H

#include <stddef.h>
#include <stdint.h>

/* Bytes of a listing's text, `end` excluded. */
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
} Listing;

/* Both from 1; a column counts characters. */
typedef struct {
    uint32_t line, column;
} ListingPosition;

/* Copies `name` and `text`, which is already decoded. */
Listing *listing_new(const char *name, const char *text, size_t length);
void listing_free(Listing *listing);
ListingPosition listing_position(const Listing *listing, uint32_t offset);

#endif
