/* The families that start at 0 and have no end: EX, GA, WE and LN. */
#include "src/fitting/families/family.h"
#include "src/fitting/search.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>

/* Beyond this, rounding errors swamp the density. */
static const double LARGEST_SHAPE = 1e7;
static const char TOO_NARROW[] = "the values vary too little beside their size";

static double exponential_likelihood(const double *p, Points points)
{
    return -points_weight(points) * (log(p[0]) + points_mean_sd(points).mean / p[0]);
}

static double unit_exponential_tail(double x, FamilyTail tail)
{
    return tail == TAIL_ABOVE ? exp(-x) : -expm1(-x);
}

static double exponential_tail(const double *p, double x, FamilyTail tail)
{
    return unit_exponential_tail(x / p[0], tail);
}

static MeanSd exponential_mean_sd(const double *p)
{
    return (MeanSd){p[0], p[0]};
}

static const char *exponential_estimate(const FamilyTask *task, Fitted *fitted)
{
    fitted->parameters[0] = points_mean_sd(task->points).mean;
    return fitted->parameters[0] > 0 ? NULL : "every value is 0";
}

const FitFamily FAMILY_EXPONENTIAL = {
    .name = "EX",
    .title = "exponential",
    .distribution = DISTRIBUTION_EXPONENTIAL,
    .support = SUPPORT_FROM_ZERO,
    .parameter_count = 1,
    .roles = {PARAMETER_POSITIVE},
    .log_likelihood = exponential_likelihood,
    .tail = exponential_tail,
    .mean_sd = exponential_mean_sd,
    .estimate = exponential_estimate,
};

static double gamma_likelihood(const double *p, Points points)
{
    double sum = 0, normaliser = gsl_sf_lngamma(p[0]) + log(p[1]);
    for (size_t i = 0; i < points.count; i++) {
        double x = points_value(points, i) / p[1];
        sum += points.items[i].weight * (family_log_power(x, p[0] - 1) - x - normaliser);
    }
    return sum;
}

static double gamma_tail(const double *p, double x, FamilyTail tail)
{
    return family_gamma_tail(p[0], x / p[1], tail);
}

static MeanSd gamma_mean_sd(const double *p)
{
    return (MeanSd){p[0] * p[1], sqrt(p[0]) * p[1]};
}

static double gamma_score(double shape, void *excess)
{
    return log(shape) - gsl_sf_psi(shape) - *(const double *)excess;
}

static const char *gamma_estimate(const FamilyTask *task, Fitted *fitted)
{
    Points points = task->points;
    double mean = points_mean_sd(points).mean, log_mean = log(mean), sum = 0;
    for (size_t i = 0; i < points.count; i++)
        sum += points.items[i].weight * (log_mean - log(points_value(points, i)));
    double excess = sum / points_weight(points);
    if (!(2 * excess * LARGEST_SHAPE > 1))
        return TOO_NARROW;
    double shape = isinf(excess) ? 0 : search_root(gamma_score, &excess, 0.4 / excess, 1 / excess);
    fitted->parameters[0] = fmax(shape, task->least_shape);
    fitted->parameters[1] = mean / fitted->parameters[0];
    return NULL;
}

const FitFamily FAMILY_GAMMA = {
    .name = "GA",
    .title = "gamma",
    .distribution = DISTRIBUTION_GAMMA,
    .support = SUPPORT_ABOVE_ZERO,
    .parameter_count = 2,
    .roles = {PARAMETER_SHAPE, PARAMETER_POSITIVE},
    .log_likelihood = gamma_likelihood,
    .tail = gamma_tail,
    .mean_sd = gamma_mean_sd,
    .estimate = gamma_estimate,
};

static double weibull_likelihood(const double *p, Points points)
{
    double sum = 0, normaliser = log(p[1] / p[0]);
    for (size_t i = 0; i < points.count; i++) {
        double x = points_value(points, i) / p[1];
        sum += points.items[i].weight * (family_log_power(x, p[0] - 1) - pow(x, p[0]) - normaliser);
    }
    return sum;
}

static double weibull_tail(const double *p, double x, FamilyTail tail)
{
    return unit_exponential_tail(pow(x / p[1], p[0]), tail);
}

static MeanSd weibull_mean_sd(const double *p)
{
    double first = gsl_sf_lngamma(1 + 1 / p[0]), second = gsl_sf_lngamma(1 + 2 / p[0]);
    double mean = p[1] * exp(first);
    return (MeanSd){mean, mean * sqrt(expm1(second - 2 * first))};
}

static PointList logarithms_of(Points points)
{
    PointList logs = {0};
    for (size_t i = 0; i < points.count; i++)
        VECTOR_PUSH(&logs, (FitPoint){log(points_value(points, i)), points.items[i].weight});
    return logs;
}

/* The logarithms are measured from the greatest, so that no power overflows. */
static double weibull_score(double shape, void *context)
{
    Points logs = *(const Points *)context;
    double powers = 0, weighted = 0, plain = 0;
    for (size_t i = 0; i < logs.count; i++) {
        double x = points_value(logs, i), power = logs.items[i].weight * exp(shape * x);
        powers += power;
        weighted += power * x;
        plain += logs.items[i].weight * x;
    }
    return weighted / powers - plain / points_weight(logs) - 1 / shape;
}

/* NaN if it is too large. */
static double weibull_shape(Points points)
{
    if (points_least(points) == 0)
        return 0;
    PointList list = logarithms_of(points);
    Points logs = points_from(points_of(&list), list.items[list.count - 1].value, 1);
    double low = -0.99 / points_mean_sd(logs).mean;
    while (low > 0 && low < LARGEST_SHAPE && weibull_score(2 * low, &logs) < 0)
        low *= 2;
    bool is_found = low > 0 && low < LARGEST_SHAPE;
    double shape = is_found ? search_root(weibull_score, &logs, low, 2 * low) : NAN;
    VECTOR_FREE(&list);
    return shape;
}

static const char *weibull_estimate(const FamilyTask *task, Fitted *fitted)
{
    Points points = task->points;
    double shape = weibull_shape(points), greatest = points_greatest(points), sum = 0;
    if (isnan(shape))
        return TOO_NARROW;
    shape = fmax(shape, task->least_shape);
    for (size_t i = 0; i < points.count; i++)
        sum += points.items[i].weight * pow(points_value(points, i) / greatest, shape);
    fitted->parameters[0] = shape;
    fitted->parameters[1] = greatest * pow(sum / points_weight(points), 1 / shape);
    return NULL;
}

const FitFamily FAMILY_WEIBULL = {
    .name = "WE",
    .title = "Weibull",
    .distribution = DISTRIBUTION_WEIBULL,
    .support = SUPPORT_ABOVE_ZERO,
    .parameter_count = 2,
    .roles = {PARAMETER_SHAPE, PARAMETER_POSITIVE},
    .log_likelihood = weibull_likelihood,
    .tail = weibull_tail,
    .mean_sd = weibull_mean_sd,
    .estimate = weibull_estimate,
};

/* The parameters of LN are the value's own mean and sd. These are its logarithm's. */
static MeanSd lognormal_logarithm(const double *p)
{
    double variance = log1p((p[1] / p[0]) * (p[1] / p[0]));
    return (MeanSd){log(p[0]) - variance / 2, sqrt(variance)};
}

static double lognormal_likelihood(const double *p, Points points)
{
    MeanSd normal = lognormal_logarithm(p);
    double sum = 0, normaliser = log(normal.sd * sqrt(2 * M_PI));
    if (points_least(points) == 0)
        return -INFINITY;
    for (size_t i = 0; i < points.count; i++) {
        double x = log(points_value(points, i)), z = (x - normal.mean) / normal.sd;
        sum -= points.items[i].weight * (z * z / 2 + x + normaliser);
    }
    return sum;
}

static double lognormal_tail(const double *p, double x, FamilyTail tail)
{
    MeanSd normal = lognormal_logarithm(p);
    double z = (log(x) - normal.mean) / normal.sd;
    return gsl_cdf_ugaussian_P(tail == TAIL_ABOVE ? -z : z);
}

static MeanSd lognormal_mean_sd(const double *p)
{
    return (MeanSd){p[0], p[1]};
}

static const char *lognormal_estimate(const FamilyTask *task, Fitted *fitted)
{
    if (points_least(task->points) == 0)
        return "a value lies at its very start";
    PointList logs = logarithms_of(task->points);
    MeanSd normal = points_mean_sd(points_of(&logs));
    VECTOR_FREE(&logs);
    double variance = normal.sd * normal.sd;
    fitted->parameters[0] = exp(normal.mean + variance / 2);
    fitted->parameters[1] = fitted->parameters[0] * sqrt(expm1(variance));
    return normal.sd * LARGEST_SHAPE > 1 ? NULL : TOO_NARROW;
}

const FitFamily FAMILY_LOGNORMAL = {
    .name = "LN",
    .title = "lognormal",
    .distribution = DISTRIBUTION_LOGNORMAL,
    .support = SUPPORT_ABOVE_ZERO,
    .parameter_count = 2,
    .roles = {PARAMETER_POSITIVE, PARAMETER_POSITIVE},
    .log_likelihood = lognormal_likelihood,
    .tail = lognormal_tail,
    .mean_sd = lognormal_mean_sd,
    .estimate = lognormal_estimate,
};
