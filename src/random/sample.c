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

typedef struct {
    const char *(*fault)(const double *p); /* NULL if it has no parameters */
    double (*quantile)(const double *p, double u);
    double (*draw)(const double *p, Stream *stream); /* NULL: by inversion */
} Sampler;

/* RND. */

static double rnd_at(const double *p, double u)
{
    (void)p;
    return u;
}

static const Sampler rnd_sampler = {NULL, rnd_at, NULL};

/* UN. */

static const char *uniform_fault(const double *p)
{
    return range_fault(p[0], p[1]);
}

static double uniform_at(const double *p, double u)
{
    return p[0] + (p[1] - p[0]) * u;
}

static const Sampler uniform_sampler = {uniform_fault, uniform_at, NULL};

/* EX. An infinite mean is a time that never comes. */

static const char *exponential_fault(const double *p)
{
    return p[0] == INFINITY ? NULL : mean_fault(p[0]);
}

static double exponential_at(const double *p, double u)
{
    return p[0] * -log1p(-u);
}

static double exponential_draw(const double *p, Stream *stream)
{
    return p[0] * ziggurat_exponential(stream);
}

static const Sampler exponential_sampler = {exponential_fault, exponential_at, exponential_draw};

/* NO. */

static const char *normal_fault(const double *p)
{
    return unless(isfinite(p[0]), "the mean must be finite", deviation_fault(p[1]));
}

static double normal_at(const double *p, double u)
{
    return p[0] + p[1] * random_normal_quantile(split_at(u));
}

static double normal_draw(const double *p, Stream *stream)
{
    return p[0] + p[1] * ziggurat_normal(stream);
}

static const Sampler normal_sampler = {normal_fault, normal_at, normal_draw};

/* LN. */

/* From a standard normal value. */
static double lognormal_from(const double *p, double z)
{
    if (p[1] == 0)
        return p[0];
    double ratio = p[1] / p[0];
    double variance = ratio < 1e100 ? log1p(ratio * ratio) : 2 * (log(p[1]) - log(p[0]));
    return p[0] * exp(sqrt(variance) * z - variance / 2);
}

static const char *lognormal_fault(const double *p)
{
    return unless(is_size(p[0]) && (p[0] > 0 || p[1] == 0), "the mean must be positive and finite",
                  deviation_fault(p[1]));
}

static double lognormal_at(const double *p, double u)
{
    return lognormal_from(p, random_normal_quantile(split_at(u)));
}

static double lognormal_draw(const double *p, Stream *stream)
{
    return lognormal_from(p, ziggurat_normal(stream));
}

static const Sampler lognormal_sampler = {lognormal_fault, lognormal_at, lognormal_draw};

/* GA. */

static const char *gamma_fault(const double *p)
{
    return unless(is_shape(p[0]), "the shape must be positive (from 1E-15 to 1E15)",
                  unless(is_size(p[1]), "the scale must be finite and not negative", NULL));
}

static double gamma_at(const double *p, double u)
{
    return p[1] * gamma_quantile(p[0], split_at(u));
}

static double gamma_draw(const double *p, Stream *stream)
{
    return p[1] * gsl_ran_gamma(AS_GSL(stream), p[0], 1);
}

static const Sampler gamma_sampler = {gamma_fault, gamma_at, gamma_draw};

/* WE. */

static double weibull_from(const double *p, double exponential)
{
    return p[1] == 0 ? 0 : p[1] * pow(exponential, 1 / p[0]);
}

static double weibull_at(const double *p, double u)
{
    return weibull_from(p, -log1p(-u));
}

static double weibull_draw(const double *p, Stream *stream)
{
    return weibull_from(p, ziggurat_exponential(stream));
}

static const Sampler weibull_sampler = {gamma_fault, weibull_at, weibull_draw};

/* TR. */

static double triangular_at(const double *p, double u)
{
    double width = p[2] - p[0];
    if (width == 0)
        return p[0];
    double rising = (p[1] - p[0]) / width, falling = (p[2] - p[1]) / width;
    return u < rising ? p[0] + width * sqrt(u * rising) : p[2] - width * sqrt((1 - u) * falling);
}

static const char *triangular_fault(const double *p)
{
    return unless(p[0] <= p[1] && p[1] <= p[2],
                  "the minimum, mode and maximum must be in that order", range_fault(p[0], p[2]));
}

static const Sampler triangular_sampler = {triangular_fault, triangular_at, NULL};

/* BE. */

static const char *beta_fault(const double *p)
{
    return unless(is_shape(p[0]) && is_shape(p[1]),
                  "both shapes must be positive (from 1E-15 to 1E15)", NULL);
}

static double beta_at(const double *p, double u)
{
    return beta_quantile(p[0], p[1], split_at(u));
}

static double beta_draw(const double *p, Stream *stream)
{
    return gsl_ran_beta(AS_GSL(stream), p[0], p[1]);
}

static const Sampler beta_sampler = {beta_fault, beta_at, beta_draw};

/* BI. */

static const char *binomial_fault(const double *p)
{
    return unless(is_count(p[0]), "the number of trials must be from 0 to 1E15",
                  unless(p[1] >= 0 && p[1] <= 1, "the probability must be from 0 to 1", NULL));
}

static double binomial_at(const double *p, double u)
{
    return count_binomial_quantile(trunc(p[0]), p[1], split_at(u));
}

static double binomial_draw(const double *p, Stream *stream)
{
    if (p[0] > LARGEST_GSL_COUNT)
        return binomial_at(p, stream_uniform(stream));
    return gsl_ran_binomial(AS_GSL(stream), p[1], (unsigned)p[0]);
}

static const Sampler binomial_sampler = {binomial_fault, binomial_at, binomial_draw};

/* PO. */

static const char *poisson_fault(const double *p)
{
    return unless(!(p[0] > LARGEST_PARAMETER), "the mean must be at most 1E15", mean_fault(p[0]));
}

static double poisson_at(const double *p, double u)
{
    return count_poisson_quantile(p[0], split_at(u));
}

static double poisson_draw(const double *p, Stream *stream)
{
    if (p[0] > LARGEST_GSL_COUNT)
        return poisson_at(p, stream_uniform(stream));
    return gsl_ran_poisson(AS_GSL(stream), p[0]);
}

static const Sampler poisson_sampler = {poisson_fault, poisson_at, poisson_draw};

/* GE. */

static double geometric_from(double p, double exponential)
{
    return fmax(ceil(exponential / -log1p(-p)), 1);
}

static const char *geometric_fault(const double *p)
{
    return success_fault(p[0]);
}

static double geometric_at(const double *p, double u)
{
    return geometric_from(p[0], -log1p(-u));
}

static double geometric_draw(const double *p, Stream *stream)
{
    return geometric_from(p[0], ziggurat_exponential(stream));
}

static const Sampler geometric_sampler = {geometric_fault, geometric_at, geometric_draw};

/* NE. */

static const char *negative_binomial_fault(const double *p)
{
    return unless(p[0] == 0 || is_shape(p[0]), "the number of successes must be from 0 to 1E15",
                  success_fault(p[1]));
}

static double negative_binomial_at(const double *p, double u)
{
    return count_negative_binomial_quantile(p[0], p[1], split_at(u));
}

static double negative_binomial_draw(const double *p, Stream *stream)
{
    if (p[0] == 0)
        return 0;
    double mean = gsl_ran_gamma(AS_GSL(stream), p[0], (1 - p[1]) / p[1]);
    return poisson_draw(&mean, stream);
}

static const Sampler negative_binomial_sampler = {negative_binomial_fault, negative_binomial_at,
                                                  negative_binomial_draw};

static const Sampler *const SAMPLERS[] = {
#define X(NAME, sampler, ...) [DISTRIBUTION_##NAME] = &sampler##_sampler,
    DISTRIBUTION_ROWS(X)
#undef X
};

const char *sample_fault(Distribution distribution, const double *parameters)
{
    return SAMPLERS[distribution]->fault ? SAMPLERS[distribution]->fault(parameters) : NULL;
}

double sample_draw(Distribution distribution, const double *parameters, Stream *stream)
{
    const Sampler *sampler = SAMPLERS[distribution];
    return sampler->draw ? sampler->draw(parameters, stream)
                         : sampler->quantile(parameters, stream_uniform(stream));
}

double sample_quantile(Distribution distribution, const double *parameters, double u)
{
    return SAMPLERS[distribution]->quantile(parameters, u);
}
