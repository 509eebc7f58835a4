/* Quantiles of the distributions that count: the least k whose cumulative chance reaches the split.
 */
#ifndef SRC_RANDOM_COUNTS_H
#define SRC_RANDOM_COUNTS_H

#include "src/random/gamma_beta.h"

double count_poisson_quantile(double mean, Split split);
double count_binomial_quantile(double trials, double p, Split split);
double count_negative_binomial_quantile(double successes, double p, Split split);

#endif
