/* The distributions of DISTRIBUTION_ROWS. The engine samples those that draw from the model's data.
 */
#ifndef SRC_RANDOM_SAMPLE_H
#define SRC_RANDOM_SAMPLE_H

#include "lang/model/bytecode.h"
#include "src/random/stream.h"

/* NULL if the parameters are good; otherwise what they must be: "the mean must not be negative". */
const char *sample_fault(Distribution distribution, const double *parameters);

/* These need good parameters, and u strictly between 0 and 1. */
double sample_draw(Distribution distribution, const double *parameters, Stream *stream);
double sample_quantile(Distribution distribution, const double *parameters, double u);

#endif
