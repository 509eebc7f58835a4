/* The families of counts: PO, GE, NE and BI. */
#include "src/fitting/families/family.h"
#include "src/fitting/search.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* With a first parameter of this many times their mean, NE and BI cannot be told from PO. */
static const double NEARLY_POISSON = 1e4;

static FamilyTail other_tail(FamilyTail tail)
{
    return tail == TAIL_ABOVE ? TAIL_BELOW : TAIL_ABOVE;
}

static double poisson_likelihood(const double *p, Points points)
{
    double sum = 0;
    for (size_t i = 0; i < points.count; i++) {
        double k = points_value(points, i);
        sum += points.items[i].weight * (family_log_power(p[0], k) - p[0] - gsl_sf_lngamma(k + 1));
    }
    return sum;
}

static double poisson_tail(const double *p, double x, FamilyTail tail)
{
    return family_gamma_tail(x + 1, p[0], other_tail(tail));
}

static MeanSd poisson_mean_sd(const double *p)
{
    return (MeanSd){p[0], sqrt(p[0])};
}

static const char *poisson_estimate(const FamilyTask *task, Fitted *fitted)
{
    return FAMILY_EXPONENTIAL.estimate(task, fitted);
}

const FitFamily FAMILY_POISSON = {
    .name = "PO",
    .title = "Poisson",
    .distribution = DISTRIBUTION_POISSON,
    .support = SUPPORT_COUNTS,
    .parameter_count = 1,
    .roles = {PARAMETER_POSITIVE},
    .log_likelihood = poisson_likelihood,
    .tail = poisson_tail,
    .mean_sd = poisson_mean_sd,
    .estimate = poisson_estimate,
};

static double geometric_likelihood(const double *p, Points points)
{
    if (points_least(points) < 1)
        return -INFINITY;
    double failures = points_mean_sd(points).mean - 1;
    return points_weight(points) * (log(p[0]) + family_log_power(1 - p[0], failures));
}

static double geometric_tail(const double *p, double x, FamilyTail tail)
{
    double above = x > 0 ? pow(1 - p[0], x) : 1;
    return tail == TAIL_ABOVE ? above : 1 - above;
}

static MeanSd geometric_mean_sd(const double *p)
{
    return (MeanSd){1 / p[0], sqrt(1 - p[0]) / p[0]};
}

static const char *geometric_estimate(const FamilyTask *task, Fitted *fitted)
{
    if (points_least(task->points) < 1)
        return "some values are 0, and it counts from 1";
    fitted->parameters[0] = 1 / (points_mean_sd(task->points).mean + task->is_start);
    return NULL;
}

const FitFamily FAMILY_GEOMETRIC = {
    .name = "GE",
    .title = "geometric",
    .distribution = DISTRIBUTION_GEOMETRIC,
    .support = SUPPORT_COUNTS,
    .parameter_count = 1,
    .roles = {PARAMETER_CHANCE},
    .log_likelihood = geometric_likelihood,
    .tail = geometric_tail,
    .mean_sd = geometric_mean_sd,
    .estimate = geometric_estimate,
};

/* Given the first parameter of NE or BI, the likeliest chance is that which gives the mean. */
typedef struct {
    Points points;
    double mean;
} Profile;

static double negative_binomial_likelihood(const double *p, Points points)
{
    double sum = 0, common = p[0] * log(p[1]) - gsl_sf_lngamma(p[0]);
    for (size_t i = 0; i < points.count; i++) {
        double k = points_value(points, i);
        sum += points.items[i].weight * (common + gsl_sf_lngamma(k + p[0]) - gsl_sf_lngamma(k + 1) +
                                         family_log_power(1 - p[1], k));
    }
    return sum;
}

static double negative_binomial_tail(const double *p, double x, FamilyTail tail)
{
    return family_beta_tail(p[0], x + 1, p[1], tail);
}

static MeanSd negative_binomial_mean_sd(const double *p)
{
    return (MeanSd){p[0] * (1 - p[1]) / p[1], sqrt(p[0] * (1 - p[1])) / p[1]};
}

static double negative_binomial_height(double log_successes, void *context)
{
    const Profile *profile = context;
    double successes = exp(log_successes);
    const double p[] = {successes, successes / (successes + profile->mean)};
    return negative_binomial_likelihood(p, profile->points);
}

static const char *negative_binomial_estimate(const FamilyTask *task, Fitted *fitted)
{
    MeanSd found = points_mean_sd(task->points);
    Profile profile = {task->points, found.mean};
    double peak = 0;
    bool has_peak = found.sd * found.sd > found.mean &&
                    search_peak(negative_binomial_height, &profile, log(1e-9),
                                log(NEARLY_POISSON * found.mean), &peak);
    if (!has_peak && !task->is_start)
        return "the values vary no more than Poisson counts do";
    fitted->parameters[0] = exp(peak);
    fitted->parameters[1] = exp(peak) / (exp(peak) + found.mean);
    return NULL;
}

const FitFamily FAMILY_NEGATIVE_BINOMIAL = {
    .name = "NE",
    .title = "negative binomial",
    .distribution = DISTRIBUTION_NEGATIVE_BINOMIAL,
    .support = SUPPORT_COUNTS,
    .parameter_count = 2,
    .roles = {PARAMETER_POSITIVE, PARAMETER_CHANCE},
    .log_likelihood = negative_binomial_likelihood,
    .tail = negative_binomial_tail,
    .mean_sd = negative_binomial_mean_sd,
    .estimate = negative_binomial_estimate,
};

static double binomial_likelihood(const double *p, Points points)
{
    if (points_greatest(points) > p[0])
        return -INFINITY;
    double sum = 0, common = gsl_sf_lngamma(p[0] + 1);
    for (size_t i = 0; i < points.count; i++) {
        double k = points_value(points, i);
        sum += points.items[i].weight *
               (common - gsl_sf_lngamma(k + 1) - gsl_sf_lngamma(p[0] - k + 1) +
                family_log_power(p[1], k) + family_log_power(1 - p[1], p[0] - k));
    }
    return sum;
}

static double binomial_tail(const double *p, double x, FamilyTail tail)
{
    if (x >= p[0])
        return tail == TAIL_BELOW;
    return family_beta_tail(x + 1, p[0] - x, p[1], other_tail(tail));
}

static MeanSd binomial_mean_sd(const double *p)
{
    return (MeanSd){p[0] * p[1], sqrt(p[0] * p[1] * (1 - p[1]))};
}

static double binomial_height(double log_trials, void *context)
{
    const Profile *profile = context;
    double trials = fmax(exp(log_trials), points_greatest(profile->points));
    return binomial_likelihood((const double[]){trials, profile->mean / trials}, profile->points);
}

static const char *binomial_estimate(const FamilyTask *task, Fitted *fitted)
{
    MeanSd found = points_mean_sd(task->points);
    Profile profile = {task->points, found.mean};
    double trials = ceil(points_greatest(task->points)), peak = 0;
    double fewest = log(trials), most = log(trials + NEARLY_POISSON * found.mean);
    if (task->is_start) {
        trials = 2 * trials;
    } else if (found.sd * found.sd < found.mean &&
               search_peak(binomial_height, &profile, fewest, most, &peak)) {
        trials = fmax(floor(exp(peak)), trials);
        trials +=
            binomial_height(log(trials + 1), &profile) > binomial_height(log(trials), &profile);
    } else if (trials > 1 && binomial_height(most, &profile) >= binomial_height(fewest, &profile)) {
        return "the values vary as much as Poisson counts do, or more";
    }
    fitted->parameters[0] = trials;
    fitted->parameters[1] = found.mean / trials;
    return NULL;
}

const FitFamily FAMILY_BINOMIAL = {
    .name = "BI",
    .title = "binomial",
    .distribution = DISTRIBUTION_BINOMIAL,
    .support = SUPPORT_COUNTS,
    .parameter_count = 2,
    .roles = {PARAMETER_TRIALS, PARAMETER_CHANCE},
    .log_likelihood = binomial_likelihood,
    .tail = binomial_tail,
    .mean_sd = binomial_mean_sd,
    .estimate = binomial_estimate,
};
