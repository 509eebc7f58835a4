/* What can be said of a fitted distribution. */
#ifndef SRC_FITTING_FITTED_H
#define SRC_FITTING_FITTED_H

#include "src/fitting/families/member.h"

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
