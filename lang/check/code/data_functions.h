/* ROWS, COLUMN, SAMPLE and FIT. */
#ifndef LANG_CHECK_CODE_DATA_FUNCTIONS_H
#define LANG_CHECK_CODE_DATA_FUNCTIONS_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"
#include "lang/vocabulary/builtins.h"

/* CallHandlers. That of COLUMN is reached only where one is out of place. */
const Expression *data_function_rows(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *data_function_column(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *data_function_sample(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *data_function_fit(Checker *checker, const Tree *call, const Builtin *builtin);

typedef struct {
    const double *values; /* row by row; they last as the model does */
    size_t count;
    DataKind kind; /* of the first column */
} ColumnValues;

/* False if the item is no COLUMN(...). Moments come as times since the start. */
bool data_column_values(Checker *checker, const Tree *item, bool as_moments, ColumnValues *out);

#endif
