/* A distribution of the language with its parameters, moved and stretched to lie over some data. */
#ifndef SRC_FITTING_FAMILIES_MEMBER_H
#define SRC_FITTING_FAMILIES_MEMBER_H

#include "src/random/sample.h"

enum { FITTED_MAX_PARAMETERS = 3 };

/* A value is `shift + scale * sample_draw(distribution, parameters, stream)`. */
typedef struct {
    Distribution distribution;
    double parameters[FITTED_MAX_PARAMETERS];
    double shift, scale; /* the scale is 1 but for BE */
} Fitted;

#endif
