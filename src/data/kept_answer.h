/* An answer to the compiler, as a store keeps it. */
#ifndef SRC_DATA_KEPT_ANSWER_H
#define SRC_DATA_KEPT_ANSWER_H

#include "lang/base/vector.h"
#include "lang/model/data_supply.h"
#include "src/files/data_values.h"

/* The fit of each family is at its Distribution, and then comes the best of all. */
enum { BEST_FIT = DISTRIBUTION_DISCRETE, FITS_KEPT };

typedef struct {
    DataAnswer answer;
    uint64_t key; /* the fingerprint of its question */
    bool shapes_model;
    const DataFit *fits[FITS_KEPT]; /* NULL until one is asked for */
    DataValues values;              /* whose arena has all that this points to */
    const DataFile *file;           /* NULL if it could not be read, or is not here */
    DataRequest request;
} KeptAnswer;

typedef VECTOR(KeptAnswer *) KeptAnswers;

#endif
