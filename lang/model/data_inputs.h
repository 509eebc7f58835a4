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

/* One READ. All those of one unit have the same rows. */
typedef struct {
    const DataAnswer *answer;
} DataRead;

typedef struct {
    const DataInput *inputs;
    const DataLaw *laws; /* one for each input */
    int32_t input_count;
    const DataRead *reads;
    const size_t *unit_rows; /* for each of the model's units, the rows that READ can take */
    /* All that the model holds, and must release. One that is unreadable stops it from being run.
     */
    const DataAnswer *const *answers;
    size_t answer_count;
} ModelData;

static inline void data_release(const ModelData *data)
{
    for (size_t i = 0; i < data->answer_count; i++)
        data->answers[i]->release(data->answers[i]);
}

#endif
