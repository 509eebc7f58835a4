/* Where a table's titles and header end, and its data begin. */
#ifndef SRC_FILES_DATA_HEADINGS_H
#define SRC_FILES_DATA_HEADINGS_H

#include "src/files/data/row_kinds.h"

enum { MOST_QUOTED_ROWS = 4 };

typedef struct {
    size_t first_row;   /* of data */
    RowKind first_kind; /* of that row */
    const char *header; /* the row above it that is most like one, or NULL */
    size_t header_row;
    bool is_full; /* it names most of the columns */
    /* Rows that were passed over, and yet could have been data: how many, and the first few. */
    size_t doubtful_count, doubtful[MOST_QUOTED_ROWS];
} Headings;

/* A faulty first row counts as data wherever that can be told, so that reading it is an error. */
Headings headings_find(const Shape *shape);
/* With that row as the header. */
Headings headings_under(const Shape *shape, size_t row);

/* Reads the names in a header, which among blanks may be set apart otherwise than the data are. */
CellReader headings_reader(const Shape *shape, const char *header);

#endif
