/* How a table was written, as far as its rows show. */
#ifndef SRC_FILES_DATA_DIALECT_H
#define SRC_FILES_DATA_DIALECT_H

#include "src/files/data/cells.h"

/* What a row like `1,5` or `1 500` is, when one value is read from it. */
typedef enum { PAIR_IS_TWO_CELLS, PAIR_IS_ONE_NUMBER, PAIR_IS_IN_DOUBT } PairReading;

typedef struct {
    char separator;
    PairReading pair_reading;
    const char *typical;           /* a row that starts with a number, or NULL */
    size_t typical_width;          /* its cells */
    size_t header_width;           /* of a header whose commas plainly name columns; otherwise 0 */
    bool may_start_in_title;       /* the first row could be a title */
    bool has_row_numbers;          /* a first column with no name counts the rows */
    VECTOR(unsigned) column_shows; /* Showing bits */
    unsigned file_shows;
} Dialect;

/* Leaves only the data in `rows`. */
Dialect dialect_find(Rows *rows);
void dialect_free(Dialect *dialect);

/* The decimal mark by which to read 1.234 or 1,234 in that column; 0 if there is no telling. */
char dialect_decimal_mark(const Dialect *dialect, size_t column, char doubtful_mark);
/* The row's start, which is one number if the row is such a pair. */
CellText dialect_pair(const Dialect *dialect, const char *row);

#endif
