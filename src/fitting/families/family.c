#include "src/fitting/families/family.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* Of fits that are as good, the earlier here comes first. */
static const FitFamily *const FAMILIES[] = {
    &FAMILY_POISSON,     &FAMILY_GEOMETRIC, &FAMILY_NEGATIVE_BINOMIAL, &FAMILY_BINOMIAL,
    &FAMILY_EXPONENTIAL, &FAMILY_GAMMA,     &FAMILY_WEIBULL,           &FAMILY_LOGNORMAL,
    &FAMILY_NORMAL,      &FAMILY_UNIFORM,   &FAMILY_TRIANGULAR,        &FAMILY_BETA,
};

/* From here on GSL's series converge badly, and the cube root of a gamma variable is normal. */
static const double LARGE_SHAPE = 1e4;

const FitFamily *family_at(size_t index)
{
    return index < COUNT_OF(FAMILIES) ? FAMILIES[index] : NULL;
}

const FitFamily *family_for(const Fitted *fitted)
{
    size_t index = 0;
    while (index + 1 < COUNT_OF(FAMILIES) && FAMILIES[index]->distribution != fitted->distribution)
        index++;
    return FAMILIES[index];
}

double family_log_likelihood(const Fitted *fitted, Points points)
{
    const FitFamily *family = family_for(fitted);
    if (!points.count)
        return 0;
    points = points_from(points, fitted->shift, fitted->scale);
    if ((family_can_shift(family) || family->is_scaled) && points_least(points) < 0)
        return -INFINITY;
    if (family->is_scaled && points_greatest(points) > 1)
        return -INFINITY;
    double sum = family->log_likelihood(fitted->parameters, points);
    return family->is_scaled ? sum - points_weight(points) * log(fitted->scale) : sum;
}

double family_tail(const Fitted *fitted, double x, FamilyTail tail)
{
    const FitFamily *family = family_for(fitted);
    x = (x - fitted->shift) / fitted->scale;
    if (family_can_shift(family) ? x <= 0 : family->support == SUPPORT_COUNTS && x <= -1)
        return tail == TAIL_ABOVE;
    return family->tail(fitted->parameters, x, tail);
}

double family_gamma_tail(double shape, double x, FamilyTail tail)
{
    if (shape < LARGE_SHAPE)
        return tail == TAIL_ABOVE ? gsl_sf_gamma_inc_Q(shape, x) : gsl_sf_gamma_inc_P(shape, x);
    double z = (cbrt(x / shape) - 1 + 1 / (9 * shape)) * sqrt(9 * shape);
    return gsl_cdf_ugaussian_P(tail == TAIL_ABOVE ? -z : z);
}

double family_beta_tail(double a, double b, double x, FamilyTail tail)
{
    double share = tail == TAIL_ABOVE ? gsl_cdf_beta_Q(x, a, b) : gsl_cdf_beta_P(x, a, b);
    if (!isnan(share))
        return share;
    /* GSL gives up where both shapes are huge, and the logit is then normal. */
    double z = (log(x / (1 - x)) - log((a - 0.5) / (b - 0.5))) / sqrt(1 / a + 1 / b);
    return gsl_cdf_ugaussian_P(tail == TAIL_ABOVE ? -z : z);
}

double family_log_power(double x, double power)
{
    return power == 0 ? 0 : power * log(x);
}
