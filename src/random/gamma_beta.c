/*
 * Work is done on t, the logarithm of a gamma variable or the logit of a beta one. The density of t
 * is log-concave, so Newton's method on the logarithm of a tail converges from anywhere.
 */
#include "src/random/gamma_beta.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <stdbool.h>

/* From here on t is so nearly normal that its first four cumulants fix it. */
static const double LARGE_SHAPE = 1e4;
/* exp of this is lost when added to 1. */
static const double NEGLIGIBLE_LOG = -40;

enum { MAX_NEWTON_STEPS = 200 };

/* b is infinite for the gamma distribution. */
typedef struct {
    double a, b;
    double log_normaliser;
} Shapes;

/* GSL would abort at an underflow, where the 0 that it gives is the right answer. */
__attribute__((constructor)) static void let_gsl_return(void)
{
    gsl_set_error_handler_off();
}

double random_normal_quantile(Split split)
{
    return split.below <= split.above ? gsl_cdf_ugaussian_Pinv(split.below)
                                      : gsl_cdf_ugaussian_Qinv(split.above);
}

static double logistic(double t)
{
    return t < 0 ? exp(t) / (1 + exp(t)) : 1 / (1 + exp(-t));
}

/* The Cornish-Fisher expansion. Cumulants are polygamma functions, here by their own series. */
static double nearly_normal(double a, double b, Split split)
{
    double r = 1 / a, s = 1 / b, z = random_normal_quantile(split);
    double mean = log(isinf(b) ? a : a / b) - (r - s) / 2 - (r * r - s * s) / 12;
    double variance = r + s + (r * r + s * s) / 2, sd = sqrt(variance);
    double skew = (s * s * (1 + s) - r * r * (1 + r)) / (variance * sd);
    double excess = 2 * (r * r * r + s * s * s) / (variance * variance);
    return mean + sd * (z + skew * (z * z - 1) / 6 + excess * z * (z * z - 3) / 24 -
                        skew * skew * z * (2 * z * z - 5) / 36);
}

static double tail(const Shapes *shapes, double t, bool below)
{
    double a = shapes->a, b = shapes->b;
    if (isinf(b))
        return below ? gsl_sf_gamma_inc_P(a, exp(t)) : gsl_sf_gamma_inc_Q(a, exp(t));
    if (t > 0)
        return tail(&(Shapes){.a = b, .b = a}, -t, !below);
    return below ? gsl_cdf_beta_P(logistic(t), a, b) : gsl_cdf_beta_Q(logistic(t), a, b);
}

static double density(const Shapes *shapes, double t)
{
    double a = shapes->a, b = shapes->b;
    if (isinf(b))
        return exp(a * t - exp(t) - shapes->log_normaliser);
    return exp((t < 0 ? a : -b) * t - (a + b) * log1p(exp(-fabs(t))) - shapes->log_normaliser);
}

/* The answer lies between `low` and `high`. Bisection takes over where a tail underflows. */
static double solve(const Shapes *shapes, Split split, double low, double high)
{
    bool below = split.below <= split.above;
    double wanted = below ? split.below : split.above, direction = below ? 1 : -1;
    double t = nearly_normal(fmax(shapes->a, 1), fmax(shapes->b, 1), split);
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        if (!(t > low && t < high))
            t = (low + high) / 2;
        double found = fmax(tail(shapes, t, below), 0), miss = log(found / wanted);
        if (direction * miss > 0)
            high = t;
        else
            low = t;
        double correction = direction * miss * found / density(shapes, t);
        if (fabs(miss) < 1e-7 && fabs(correction) < 1e-7)
            return t - correction;
        if (high - low < 1e-13)
            break;
        t -= correction;
    }
    return (low + high) / 2;
}

/* Near 0 the chance below x is x^a / (a * normaliser). That bounds t from below, and is exact when
   the bound is far enough out. */
static double left_bound(double a, double log_normaliser, Split split)
{
    double log_below = split.below < 0.5 ? log(split.below) : log1p(-split.above);
    return (log_below + log(a) + log_normaliser) / a;
}

double gamma_quantile(double shape, Split split)
{
    if (shape >= LARGE_SHAPE)
        return exp(nearly_normal(shape, INFINITY, split));
    Shapes shapes = {shape, INFINITY, gsl_sf_lngamma(shape)};
    double low = left_bound(shape, shapes.log_normaliser, split);
    if (low < NEGLIGIBLE_LOG)
        return exp(low);
    return exp(solve(&shapes, split, low - 1, log(2 * shape + 2000)));
}

double beta_quantile_logit(double a, double b, Split split)
{
    if (a > b)
        return -beta_quantile_logit(b, a, split_reversed(split));
    if (a >= LARGE_SHAPE)
        return nearly_normal(a, b, split);
    if (b >= LARGE_SHAPE * (a + 10)) /* -log(1 - x) is then a gamma variable */
        return log(expm1(gamma_quantile(a, split) / (b + (a - 1) / 2)));
    Shapes shapes = {a, b, gsl_sf_lnbeta(a, b)};
    double low = left_bound(a, shapes.log_normaliser, split);
    double high = -left_bound(b, shapes.log_normaliser, split_reversed(split));
    if (low + log1p(b) < NEGLIGIBLE_LOG)
        return low;
    if (high - log1p(a) > -NEGLIGIBLE_LOG)
        return high;
    return solve(&shapes, split, low - 1, high + 1);
}

double beta_quantile(double a, double b, Split split)
{
    return logistic(beta_quantile_logit(a, b, split));
}
