#include "src/random/sample.h"

#include "src/random/counts.h"
#include "src/random/ziggurat.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdbool.h>

/* Whole numbers are exact some way beyond this. The messages below name it. */
static const double LARGEST_PARAMETER = 1e15;
/* GSL counts in an int; larger counts are drawn by inversion. */
static const double LARGEST_GSL_COUNT = 1e9;

static bool is_size(double value)
{
    return value >= 0 && isfinite(value);
}

static bool is_count(double value)
{
    return value >= 0 && value <= LARGEST_PARAMETER;
}

static bool is_shape(double value)
{
    return value >= 1 / LARGEST_PARAMETER && value <= LARGEST_PARAMETER;
}

static const char *unless(bool holds, const char *fault, const char *further_fault)
{
    return holds ? further_fault : fault;
}

static const char *mean_fault(double mean)
{
    return unless(!(mean < 0), "the mean must not be negative",
                  unless(isfinite(mean), "the mean must be finite", NULL));
}

static const char *deviation_fault(double sd)
{
    return unless(is_size(sd), "the standard deviation must be finite and not negative", NULL);
}

static const char *range_fault(double least, double most)
{
    return unless(isfinite(most - least), "the limits must be finite",
                  unless(least <= most, "the minimum must not exceed the maximum", NULL));
}

static const char *success_fault(double p)
{
    return unless(p >= 1 / LARGEST_PARAMETER && p <= 1,
                  "the probability must be above 0 (1E-15 at least) and at most 1", NULL);
}

const char *sample_fault(Distribution distribution, const double *parameters)
{
    const double *p = parameters;
    switch (distribution) {
    case DISTRIBUTION_UNIFORM:
        return range_fault(p[0], p[1]);
    case DISTRIBUTION_EXPONENTIAL:
        return unless(!(p[0] < 0), "the mean must not be negative", NULL);
    case DISTRIBUTION_NORMAL:
        return unless(isfinite(p[0]), "the mean must be finite", deviation_fault(p[1]));
    case DISTRIBUTION_LOGNORMAL:
        return unless(is_size(p[0]) && (p[0] > 0 || p[1] == 0),
                      "the mean must be positive and finite", deviation_fault(p[1]));
    case DISTRIBUTION_GAMMA:
    case DISTRIBUTION_WEIBULL:
        return unless(is_shape(p[0]), "the shape must be positive (from 1E-15 to 1E15)",
                      unless(is_size(p[1]), "the scale must be finite and not negative", NULL));
    case DISTRIBUTION_TRIANGULAR:
        return unless(p[0] <= p[1] && p[1] <= p[2],
                      "the minimum, mode and maximum must be in that order",
                      range_fault(p[0], p[2]));
    case DISTRIBUTION_BETA:
        return unless(is_shape(p[0]) && is_shape(p[1]),
                      "both shapes must be positive (from 1E-15 to 1E15)", NULL);
    case DISTRIBUTION_BINOMIAL:
        return unless(is_count(p[0]), "the number of trials must be from 0 to 1E15",
                      unless(p[1] >= 0 && p[1] <= 1, "the probability must be from 0 to 1", NULL));
    case DISTRIBUTION_POISSON:
        return unless(!(p[0] > LARGEST_PARAMETER), "the mean must be at most 1E15",
                      mean_fault(p[0]));
    case DISTRIBUTION_GEOMETRIC:
        return success_fault(p[0]);
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return unless(p[0] == 0 || is_shape(p[0]), "the number of successes must be from 0 to 1E15",
                      success_fault(p[1]));
    case DISTRIBUTION_RND:
    case DISTRIBUTION_DISCRETE:
    case DISTRIBUTION_DATA:
        break;
    }
    return NULL;
}

static unsigned long gsl_bits(void *stream)
{
    return (unsigned long)(stream_bits(stream) >> 32);
}

static double gsl_uniform(void *stream)
{
    return stream_uniform(stream);
}

static const gsl_rng_type STREAM_TYPE = {"stream", UINT32_MAX, 0, 0, NULL, gsl_bits, gsl_uniform};

#define AS_GSL(stream) (&(gsl_rng){&STREAM_TYPE, stream})

static Split split_at(double u)
{
    return (Split){u, 1 - u};
}

static double poisson_sample(double mean, Stream *stream)
{
    if (mean > LARGEST_GSL_COUNT)
        return count_poisson_quantile(mean, split_at(stream_uniform(stream)));
    return gsl_ran_poisson(AS_GSL(stream), mean);
}

/* These three transform a standard normal or exponential value. */
static double lognormal_from(const double *p, double z)
{
    if (p[1] == 0)
        return p[0];
    double ratio = p[1] / p[0];
    double variance = ratio < 1e100 ? log1p(ratio * ratio) : 2 * (log(p[1]) - log(p[0]));
    return p[0] * exp(sqrt(variance) * z - variance / 2);
}

static double weibull_from(const double *p, double exponential)
{
    return p[1] == 0 ? 0 : p[1] * pow(exponential, 1 / p[0]);
}

static double geometric_from(double p, double exponential)
{
    return fmax(ceil(exponential / -log1p(-p)), 1);
}

static double triangular_quantile(const double *p, double u)
{
    double width = p[2] - p[0];
    if (width == 0)
        return p[0];
    double rising = (p[1] - p[0]) / width, falling = (p[2] - p[1]) / width;
    return u < rising ? p[0] + width * sqrt(u * rising) : p[2] - width * sqrt((1 - u) * falling);
}

double sample_draw(Distribution distribution, const double *parameters, Stream *stream)
{
    const double *p = parameters;
    switch (distribution) {
    case DISTRIBUTION_EXPONENTIAL:
        return p[0] * ziggurat_exponential(stream);
    case DISTRIBUTION_NORMAL:
        return p[0] + p[1] * ziggurat_normal(stream);
    case DISTRIBUTION_LOGNORMAL:
        return lognormal_from(p, ziggurat_normal(stream));
    case DISTRIBUTION_GAMMA:
        return p[1] * gsl_ran_gamma(AS_GSL(stream), p[0], 1);
    case DISTRIBUTION_WEIBULL:
        return weibull_from(p, ziggurat_exponential(stream));
    case DISTRIBUTION_BETA:
        return gsl_ran_beta(AS_GSL(stream), p[0], p[1]);
    case DISTRIBUTION_BINOMIAL:
        if (p[0] > LARGEST_GSL_COUNT)
            break;
        return gsl_ran_binomial(AS_GSL(stream), p[1], (unsigned)p[0]);
    case DISTRIBUTION_POISSON:
        return poisson_sample(p[0], stream);
    case DISTRIBUTION_GEOMETRIC:
        return geometric_from(p[0], ziggurat_exponential(stream));
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        if (p[0] == 0)
            return 0;
        return poisson_sample(gsl_ran_gamma(AS_GSL(stream), p[0], (1 - p[1]) / p[1]), stream);
    case DISTRIBUTION_RND:
    case DISTRIBUTION_UNIFORM:
    case DISTRIBUTION_TRIANGULAR:
    case DISTRIBUTION_DISCRETE:
    case DISTRIBUTION_DATA:
        break;
    }
    return sample_quantile(distribution, parameters, stream_uniform(stream));
}

double sample_quantile(Distribution distribution, const double *parameters, double u)
{
    const double *p = parameters;
    switch (distribution) {
    case DISTRIBUTION_UNIFORM:
        return p[0] + (p[1] - p[0]) * u;
    case DISTRIBUTION_EXPONENTIAL:
        return p[0] * -log1p(-u);
    case DISTRIBUTION_NORMAL:
        return p[0] + p[1] * random_normal_quantile(split_at(u));
    case DISTRIBUTION_LOGNORMAL:
        return lognormal_from(p, random_normal_quantile(split_at(u)));
    case DISTRIBUTION_GAMMA:
        return p[1] * gamma_quantile(p[0], split_at(u));
    case DISTRIBUTION_WEIBULL:
        return weibull_from(p, -log1p(-u));
    case DISTRIBUTION_TRIANGULAR:
        return triangular_quantile(p, u);
    case DISTRIBUTION_BETA:
        return beta_quantile(p[0], p[1], split_at(u));
    case DISTRIBUTION_BINOMIAL:
        return count_binomial_quantile(trunc(p[0]), p[1], split_at(u));
    case DISTRIBUTION_POISSON:
        return count_poisson_quantile(p[0], split_at(u));
    case DISTRIBUTION_GEOMETRIC:
        return geometric_from(p[0], -log1p(-u));
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return count_negative_binomial_quantile(p[0], p[1], split_at(u));
    case DISTRIBUTION_RND:
    case DISTRIBUTION_DISCRETE:
    case DISTRIBUTION_DATA:
        break;
    }
    return u;
}
