/* Where a table's titles and header end, and its data begin. */
#ifndef SRC_FILES_DATA_HEADINGS_H
#define SRC_FILES_DATA_HEADINGS_H

#include "src/files/data/cells.h"

typedef struct {
    size_t count;       /* of the rows above the data */
    const char *header; /* the last of them, or NULL */
    /* The first row of data is like `24 hour log`, and the rest are not. */
    bool may_be_one_more;
} Headings;

/* A faulty first row counts as data wherever that can be told, so that reading it is an error.
   `typical` is a row of data, or NULL if none starts with a number. */
Headings headings_find(const Rows *rows, char separator, const char *typical);

#endif
