/* Quantiles of the gamma and beta distributions, for any shapes. GSL's own fail to converge, or
   give NaN, when a shape is very small or very large. */
#ifndef SRC_RANDOM_GAMMA_BETA_H
#define SRC_RANDOM_GAMMA_BETA_H

/* The chances of lying below and above a point. Both are kept, since either may be too small to be
   recovered from the other. Neither is 0. */
typedef struct {
    double below, above;
} Split;

static inline Split split_reversed(Split split)
{
    return (Split){split.above, split.below};
}

double random_normal_quantile(Split split);
double gamma_quantile(double shape, Split split);
/* log(x / (1 - x)) of the quantile x, which keeps its precision at both ends. */
double beta_quantile_logit(double a, double b, Split split);
double beta_quantile(double a, double b, Split split);

#endif
