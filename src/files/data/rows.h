/* The rows of a table that was saved as text. Blank ones are left out. */
#ifndef SRC_FILES_DATA_ROWS_H
#define SRC_FILES_DATA_ROWS_H

#include "lang/base/vector.h"
#include "src/files/data_progress.h"

#include <stdint.h>

typedef struct Rows {
    char *name; /* of the file */
    char *text; /* with each row terminated */
    VECTOR(uint32_t) starts;
    size_t indent;           /* the tabs that every row was typed with */
    char declared_separator; /* by Excel's first line, `sep=;`; or 0 */
    size_t first_long_row;   /* the first with a cell of several lines, or SIZE_MAX */
} Rows;

typedef enum { ROWS_SPLIT, ROWS_TOO_MANY, ROWS_STOPPED } RowsStatus;

/* Ends each row of the text in place. A quoted cell may span lines. */
RowsStatus rows_split(Rows *rows, size_t length, size_t most, const DataProgress *progress);

static inline size_t rows_count(const Rows *rows)
{
    return rows->starts.count;
}

static inline const char *rows_text(const Rows *rows, size_t row)
{
    return rows->text + rows->starts.items[row] + rows->indent;
}

/* Counted afresh, so it is for messages only. */
size_t rows_line(const Rows *rows, size_t row);
/* Whether a blank row sets it apart from the one above, as the next is not set apart from it. */
bool rows_starts_a_block(const Rows *rows, size_t row);

/* For a loop over rows, of which `done` are behind it. */
static inline bool rows_go_on(const Rows *rows, const DataProgress *progress, size_t done,
                              double share)
{
    enum { ROWS_BETWEEN_CALLS = 1 << 15 };
    return !progress || !done || done % ROWS_BETWEEN_CALLS ||
           progress->goes_on(progress->context, rows->name, share);
}

#endif
