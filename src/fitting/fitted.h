/* A distribution of the language with its parameters, moved and stretched to lie over some data. */
#ifndef SRC_FITTING_FITTED_H
#define SRC_FITTING_FITTED_H

#include "src/random/sample.h"

#include <stdbool.h>
#include <stddef.h>

enum { FITTED_MAX_PARAMETERS = 3 };

/* A value is `shift + scale * sample_draw(distribution, parameters, stream)`. */
typedef struct {
    Distribution distribution;
    double parameters[FITTED_MAX_PARAMETERS];
    double shift, scale; /* the scale is 1 but for BE */
} Fitted;

typedef struct {
    char text[160];
} FittedText;

/* As a model writes it, `36.84+EX(145.9)`, with the digits that keep its mean and spread. */
FittedText fitted_text(const Fitted *fitted);
double fitted_mean(const Fitted *fitted);
double fitted_sd(const Fitted *fitted);
/* For a distribution of counts, the chance of x. */
double fitted_density(const Fitted *fitted, double x);
/* The share lies strictly between 0 and 1. */
double fitted_quantile(const Fitted *fitted, double share);

#endif
