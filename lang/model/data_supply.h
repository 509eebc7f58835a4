/* How the compiler gets at data, which it cannot read or fit itself. Its caller supplies them. */
#ifndef LANG_MODEL_DATA_SUPPLY_H
#define LANG_MODEL_DATA_SUPPLY_H

#include "lang/model/bytecode.h"
#include "lang/model/data_request.h"

enum { NO_UNIT = -1 };

/* A file as the model names it. */
typedef struct {
    int32_t unit;     /* or NO_UNIT */
    const char *path; /* or NULL */
} DataOrigin;

/* What SAMPLE or FIT draws from: one of the values or, with none, shift + scale * a draw. */
typedef struct {
    const double *values;
    size_t count;
    Distribution distribution;
    double parameters[MAX_DRAW_PARAMETERS], shift, scale;
} DataLaw;

typedef struct {
    const char *problem; /* why there is no fit, or NULL */
    DataLaw law;
    const char *expression; /* `36.8+EX(146)` */
    double p_value;         /* NaN where it was not tested */
    bool is_rejected;
    bool is_put_off; /* it would take too long while the model is typed, so there is none yet */
} DataFit;

/* The columns that were asked for. It lasts, and all that it points to, as its supply does. */
typedef struct DataAnswer DataAnswer;
struct DataAnswer {

    const char *problem;  /* or NULL; with one there are no series */
    bool is_unreadable;   /* the problem is the whole file's */
    size_t rows, skipped; /* kept, and left out for a missing cell */
    const DataSeries *series;
    const char *const *warnings;
    size_t warning_count;
    /* For a row that holds NaN. The caller frees it. */
    char *(*describe_fault)(const DataAnswer *answer, size_t row);
};

/* Embed it at the start of a struct to give it state. It always gives an answer, and gives
 the same one to the same question. Threads may share it. */
typedef struct DataSupply DataSupply;
struct DataSupply {
    /* `shapes_model`: the compiler itself needs the values, and not only the runs. */
    const DataAnswer *(*read)(DataSupply *supply, DataOrigin origin, const DataRequest *request,
                              bool shapes_model);
    /* To the first series, by that family or with NULL the best. It lasts as the answer does. */
    const DataFit *(*fit)(DataSupply *supply, const DataAnswer *answer, const Distribution *family);
    /* Counts those who need it to last: 1 for one more, and -1 for one fewer. */
    void (*count_holders)(DataSupply *supply, int change);
};

#endif
