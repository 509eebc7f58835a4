/* What a column's cells show together, by which each is then judged. */
#ifndef SRC_FILES_DATA_EVIDENCE_H
#define SRC_FILES_DATA_EVIDENCE_H

#include "src/files/data/columns.h"
#include "src/files/data/faults.h"

typedef enum { SORT_ANY, SORT_NUMBERS, SORT_NAMES, SORT_TIMES, SORT_DATES, SORT_COUNT } CellSort;

typedef struct {
    /* Gathered from the cells. */
    unsigned shows;       /* Showing bits */
    unsigned first_order; /* the first of SHOWS_DAY_FIRST and SHOWS_MONTH_FIRST, or as stated */
    size_t sorts[SORT_COUNT];
    size_t zeros, ones; /* among the numbers */
    /* Concluded from that. */
    Writing writing;
    CellSort sort;
} ColumnEvidence;

/* What the whole table shows of its marks, worked out when it is first needed. */
typedef struct {
    const TableColumns *table;
    unsigned shows;
    bool is_known;
} TableEvidence;

/* With the conclusions that most files bear out, so that they are read in one pass. */
ColumnEvidence evidence_start(const TableColumns *table, DateOrder stated);

/* Rows that are not kept show how the column is written too. */
static inline void evidence_add(ColumnEvidence *evidence, const CellValue *cell)
{
    evidence->shows |= cell->shows;
    if (!evidence->first_order)
        evidence->first_order = cell->shows & (SHOWS_DAY_FIRST | SHOWS_MONTH_FIRST);
}

/* For a cell that is kept: counts it, and says what is wrong with it by the conclusions so far. */
FaultKind evidence_judge(ColumnEvidence *evidence, const CellValue *cell, CellText text);

/* True if the conclusions changed, so that the column must be read again. `partner` is the other
   column of a difference, or NULL. */
bool evidence_conclude(ColumnEvidence *evidence, const ColumnEvidence *partner,
                       TableEvidence *whole, DateOrder stated, bool has_clock);

#endif
