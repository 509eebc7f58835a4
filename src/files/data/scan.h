/* Taking a cell's text piece by piece. What fails takes nothing. */
#ifndef SRC_FILES_DATA_SCAN_H
#define SRC_FILES_DATA_SCAN_H

#include "src/files/data/cell_text.h"

#include <string.h>

/* What is left of the cell. */
typedef CellText Scan;

static inline bool scan_is_done(const Scan *scan)
{
    return scan->start == scan->end;
}

/* 0 at the end. */
static inline char scan_peek(const Scan *scan)
{
    return scan_is_done(scan) ? '\0' : *scan->start;
}

static inline bool scan_character(Scan *scan, char character)
{
    bool is_next = !scan_is_done(scan) && *scan->start == character;
    scan->start += is_next;
    return is_next;
}

static inline bool scan_text(Scan *scan, const char *text)
{
    size_t length = strlen(text);
    bool is_next = cell_length(*scan) >= length && memcmp(scan->start, text, length) == 0;
    scan->start += is_next ? length : 0;
    return is_next;
}

/* Gives how many digits it took, up to `most`, which is at most 9. */
static inline int scan_digits(Scan *scan, int most, int *value)
{
    int count = 0;
    for (*value = 0; count < most && is_digit(scan_peek(scan)); count++)
        *value = 10 * *value + (*scan->start++ - '0');
    return count;
}

bool scan_blanks(Scan *scan);
/* A run of letters, which may be empty. */
CellText scan_word(Scan *scan);
/* The next word, if it is one of those, which end with NULL. */
bool scan_word_among(Scan *scan, const char *const *words);
/* Any dash or minus sign. */
bool scan_minus(Scan *scan);

#endif
