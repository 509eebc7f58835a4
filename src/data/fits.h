/* The fit behind FIT. */
#ifndef SRC_DATA_FITS_H
#define SRC_DATA_FITS_H

#include "lang/base/arena.h"
#include "lang/model/data_supply.h"
#include "src/fitting/fit.h"

/* To the first series, by that family or with NULL the best. NULL if it was stopped. */
const DataFit *fits_make(const DataAnswer *answer, const Distribution *family,
                         const FitProgress *progress, Arena *arena);

#endif
