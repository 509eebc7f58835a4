/* A request, with its columns found in one table. */
#ifndef SRC_FILES_DATA_SELECTION_H
#define SRC_FILES_DATA_SELECTION_H

#include "lang/base/arena.h"
#include "src/files/data/columns.h"

typedef enum { JOIN_NONE, JOIN_DIFFERENCE, JOIN_SUM } ColumnJoin;

typedef struct {
    size_t places[2]; /* from 0; the second only where two are joined */
    ColumnJoin join;
    bool has_gaps[2]; /* a row was left out for want of its cell */
} FoundColumn;

typedef struct {
    size_t place;
    const char **texts; /* folded */
    size_t text_count;
    CellText near_miss; /* the first cell that failed only by its punctuation */
    size_t near_misses;
} FoundFilter;

typedef struct {
    const DataRequest *request;
    TableColumns table;
    FoundColumn *columns; /* those asked for, and then their companions */
    size_t step_count;    /* of those, the first few whose missing cells leave a row out */
    FoundFilter *filters;
    /* One past the last column: of those asked for; of all that decide which rows are kept; and of
       all that anybody reads. */
    size_t reach, step_reach, full_reach;
    Arena arena;
} Selection;

/* Gives the cause of a failure, which the caller frees, or NULL. It must be freed either way. */
char *selection_find(Selection *selection, const Rows *rows, const DataRequest *request);
void selection_free(Selection *selection);

/* Its heading, or else its number. The caller frees it. */
char *selection_title(const TableColumns *table, size_t place);

static inline size_t selection_parts(const FoundColumn *column)
{
    return column->join == JOIN_NONE ? 1 : 2;
}

#endif
