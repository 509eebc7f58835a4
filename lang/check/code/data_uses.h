/* Asking the supply for data, and keeping what the model needs of the answers. */
#ifndef LANG_CHECK_CODE_DATA_USES_H
#define LANG_CHECK_CODE_DATA_USES_H

#include "lang/check/code/data_mentions.h"

/* A unit or a quoted path. */
typedef struct {
    DataOrigin origin;
    DataOptions options;
    Span span;               /* where it is first read, or NO_SPAN */
    const DataAnswer *steps; /* the first answer that ROWS, READ or COLUMN got */
    bool has_rows;           /* for READ, which then at least meets the problem */
} DataFileUse;

struct DataUses {
    DataMentions mentions;
    bool has_mentions;
    VECTOR(DataFileUse) files;
    VECTOR(const DataAnswer *) reads;
    VECTOR(DataInput) inputs;
    VECTOR(DataLaw) laws;
};

DataUses *data_uses(Checker *checker);
/* Valid until the next is added. */
DataFileUse *data_use_of_file(Checker *checker, DataOrigin origin);

typedef enum {
    FOR_ROWS,
    FOR_READ,
    FOR_COLUMN,
    FOR_DRAWS,
    FOR_SORTED_DRAWS,
    FOR_REPLAY
} DataPurpose;

/* It gives the answer's warnings. It fails on a problem, unless that can wait for READ to meet it.
 */
const DataAnswer *data_ask(Checker *checker, Span span, DataOrigin origin,
                           const DataColumn *columns, size_t count, DataPurpose purpose);
/* Once, however often it is said. */
void data_warn(Checker *checker, Span span, const char *message);

/* Gives the model its data. */
void data_uses_finish(Checker *checker);

#endif
