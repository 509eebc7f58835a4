#include "src/fitting/families/family.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static double normal_likelihood(const double *p, Points points)
{
    double sum = 0, normaliser = log(p[1]) + log(2 * M_PI) / 2;
    for (size_t i = 0; i < points.count; i++) {
        double z = (points_value(points, i) - p[0]) / p[1];
        sum -= points.items[i].weight * (z * z / 2 + normaliser);
    }
    return sum;
}

static double normal_tail(const double *p, double x, FamilyTail tail)
{
    double z = (x - p[0]) / p[1];
    return gsl_cdf_ugaussian_P(tail == TAIL_ABOVE ? -z : z);
}

static MeanSd normal_mean_sd(const double *p)
{
    return (MeanSd){p[0], p[1]};
}

static const char *normal_estimate(const FamilyTask *task, Fitted *fitted)
{
    MeanSd found = points_mean_sd(task->points);
    fitted->parameters[0] = found.mean;
    fitted->parameters[1] = found.sd;
    return NULL;
}

const FitFamily FAMILY_NORMAL = {
    .name = "NO",
    .title = "normal",
    .distribution = DISTRIBUTION_NORMAL,
    .support = SUPPORT_ANY,
    .parameter_count = 2,
    .roles = {PARAMETER_CENTRE, PARAMETER_POSITIVE},
    .log_likelihood = normal_likelihood,
    .tail = normal_tail,
    .mean_sd = normal_mean_sd,
    .estimate = normal_estimate,
};
