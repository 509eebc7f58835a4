/* Where a table's columns are, for one who asks for some of them. */
#ifndef SRC_FILES_DATA_COLUMNS_H
#define SRC_FILES_DATA_COLUMNS_H

#include "src/files/data/headings.h"

/* What a row like `1,5` or `1 500` is, when one value is read from it. */
typedef enum { PAIR_IS_TWO_CELLS, PAIR_IS_ONE_NUMBER, PAIR_IS_IN_DOUBT } PairReading;

typedef struct {
    Shape shape;
    Headings headings;
    VECTOR(CellText) names; /* of the columns; fewer or none where the header has fewer or none */
    size_t named_width;     /* of a header whose separators plainly part names; otherwise 0 */
    bool lacks_first_name;  /* R's header, which is one name short of its rows */
    PairReading pair_reading;
    bool reads_whole_rows; /* the heading that was asked for is the whole header */
} TableColumns;

/* The headings that are asked for, folded, settle which row is the header. */
TableColumns columns_find(RowSample sample, const char *const *asked_headings, size_t count);
void columns_free(TableColumns *table);

/* How many columns have that folded heading, with the first in `*column`. */
size_t columns_find_heading(const TableColumns *table, const char *folded, size_t *column);
/* The row's start, which is one value if the row is such a pair. */
CellText columns_pair(const TableColumns *table, const char *row);
/* Whether the column holds whole numbers that go up by one from row to row, from `*first`. */
bool columns_counts_rows(const TableColumns *table, size_t column, double *first);

static inline size_t columns_row_count(const TableColumns *table)
{
    return rows_count(table->shape.sample.rows) - table->headings.first_row;
}

#endif
