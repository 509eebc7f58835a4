/* Parting a row into its cells. */
#ifndef SRC_FILES_DATA_CELLS_H
#define SRC_FILES_DATA_CELLS_H

#include "src/files/data/cell_text.h"

/* Separators that are not one character. */
enum {
    NO_SEPARATOR = '\0', /* the whole row is one cell */
    BLANKS = ' ',        /* any run of blanks, but not that within `5 min` or `2 Mar 2026` */
    ALL_BLANKS = '\1',   /* those too */
    WIDE_BLANKS = '\2',  /* two or more, as between headings of several words */
};

static inline bool is_blank_separator(char separator)
{
    return separator == BLANKS || separator == ALL_BLANKS || separator == WIDE_BLANKS;
}

typedef struct {
    const char *next; /* NULL after the last cell */
    char separator;
} CellReader;

/* Past the last cell it gives false, and an empty cell. */
bool cell_next(CellReader *reader, CellText *cell);
CellText cell_at(const char *row, char separator, size_t column);
size_t cell_count(const char *row, char separator);

/* `""`: how a table of one column tells an empty cell from a blank row. */
bool cells_are_one_empty(const char *row);
/* Whether that could be a separator. */
bool cells_may_part_at(char character);
/* NULL unless the quote at `opening` is closed, at what could be the end of a cell. */
const char *cells_closing_quote(const char *opening);

#endif
