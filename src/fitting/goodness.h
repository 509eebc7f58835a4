/* The test of a fit, which allows for its fitted parameters, for rounding and for censoring. */
#ifndef SRC_FITTING_GOODNESS_H
#define SRC_FITTING_GOODNESS_H

#include "src/fitting/evidence.h"
#include "src/fitting/fitted.h"

typedef struct {
    double p_value; /* 1 if the values are too few for any test */
    double gap; /* the most by which the fit and the data differ in their shares below a value */
    bool is_astray; /* the data would have other parameters, if only because it is rounded */
} Goodness;

Goodness goodness_of(const Evidence *evidence, const Fitted *fitted, bool is_shifted);

#endif
