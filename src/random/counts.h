/* Quantiles of the distributions that count: the least k whose cumulative chance reaches the split.
 */
#ifndef SRC_RANDOM_COUNTS_H
#define SRC_RANDOM_COUNTS_H

#include "src/random/gamma_beta.h"

double poisson_quantile(double mean, Split split);
double binomial_quantile(double trials, double p, Split split);
double negative_binomial_quantile(double successes, double p, Split split);

#endif
