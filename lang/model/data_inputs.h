/* What a model takes from data files. */
#ifndef LANG_MODEL_DATA_INPUTS_H
#define LANG_MODEL_DATA_INPUTS_H

#include "lang/model/data_supply.h"

/* One SAMPLE or FIT. Those that are written alike are one input. */
typedef struct {
    const char *title;    /* `FIT("log.csv","talk")` */
    Span span;            /* of the first */
    const double *values; /* the rows behind it */
    size_t count;
    bool are_lengths;    /* of time */
    int32_t rows_number; /* inputs that share it have the same rows of one file */
    const DataFit *fit;  /* NULL for SAMPLE, and for a FIT that fell back on it */
} DataInput;

/* A source's REPLAY=. */
typedef struct {
    const double *times; /* ascending, from 0 */
    size_t count;
    const int32_t *attributes;   /* from 1 */
    const double *const *values; /* for each of those, a value for each time */
    int32_t attribute_count;
} Replay;

typedef struct {
    const DataInput *inputs;
    const DataLaw *laws; /* one for each input */
    int32_t input_count;
    const DataAnswer *const *reads; /* one for each READ; those of one unit have the same rows */
    const size_t *unit_rows;        /* for each of the model's units, the rows that READ can take */
    const DataOrigin *origins;      /* every file that is read */
    size_t origin_count;
    /* Why it cannot be run, or NULL: READ's file is unreadable, or a fit was put off. */
    const char *obstacle;
    DataSupply *supply; /* which it holds; or NULL */
} ModelData;

static inline void data_release(const ModelData *data)
{
    if (data->supply)
        data->supply->count_holders(data->supply, -1);
}

#endif
