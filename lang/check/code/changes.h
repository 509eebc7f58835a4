/* Which cells keep their initial values. */
#ifndef LANG_CHECK_CODE_CHANGES_H
#define LANG_CHECK_CODE_CHANGES_H

#include "lang/check/state/checker.h"

/* For each of the model's cells: one of these, or else the one node whose branches set it. */
enum { CHANGED_NEVER = -1, CHANGED_BEFORE_RUN = -2, CHANGED_IN_RUN = -3 };

typedef struct {
    int32_t *cells;
    int32_t *arrays; /* the same, of any of an array's cells */
} Changes;

/* A value that is random, or that asks the run anything, counts as changed before it. The model has
 * its data sets. */
Changes changes_find(Checker *checker);
/* The same, of all that the code reads, given that it asks nothing of the run. */
int32_t changes_in_cells(const Changes *changes, const Code *code);

#endif
