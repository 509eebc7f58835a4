/* The runs to which each entry of initial data applies, and the data sets that this makes. */
#ifndef LANG_CHECK_SECTIONS_RUNS_H
#define LANG_CHECK_SECTIONS_RUNS_H

#include "lang/check/state/checker.h"

/* One entry of initial data, compiled once for all the runs to which it applies. */
typedef struct {
    const Statement *statement;
    RunRange runs;
    uint64_t stream;
    int32_t array; /* its name carries on to the next entry */
    InitialValue *values;
    InitialEntry *entries;
    FunctionRow *rows;
    int32_t count; /* of whichever of those three it has */
    Table table;
} Datum;

typedef struct {
    RunRange *runs;
    const Datum **data; /* in the order of the text */
    int32_t range_count, datum_count;
} SetDraft;

struct Runs {
    VECTOR(Datum) data;
    SetDraft *sets;
    int32_t set_count;
    int32_t last_named; /* by the entry before */
};

void runs_divide(Checker *checker);
/* Of an entry that the grammar accepted. */
Datum *runs_datum(const Checker *checker, const Statement *statement);

#endif
