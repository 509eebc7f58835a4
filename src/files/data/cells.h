/* The rows of a table that was saved as text, and their cells. */
#ifndef SRC_FILES_DATA_CELLS_H
#define SRC_FILES_DATA_CELLS_H

#include "lang/base/vector.h"

#include <stdbool.h>

/* As a separator it stands for any run of blanks, of any kind. */
enum { BLANKS = ' ' };

typedef struct {
    const char *text;
    size_t line;
} Row;

typedef VECTOR(Row) Rows;

/* Without its quotes and the blanks around it. */
typedef struct {
    const char *start, *end;
} CellText;

typedef struct {
    const char *next; /* NULL after the last cell */
    char separator;
} CellReader;

/* Ends each row of `text` in place, and leaves out blank ones. A quoted cell may span lines. False
   if there are more than `most`. */
bool cells_split_rows(char *text, size_t most, Rows *rows);

/* `""`: how a table of one column tells an empty cell from a blank row. */
bool cells_are_one_empty(const char *row);

/* Past the last cell it gives false, and an empty cell. */
bool cell_next(CellReader *reader, CellText *cell);
CellText cell_at(const char *row, char separator, size_t column);
size_t cell_count(const char *row, char separator);

static inline size_t cell_length(CellText cell)
{
    return (size_t)(cell.end - cell.start);
}

#endif
