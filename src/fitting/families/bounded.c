/* The families that have two ends: UN, TR and BE. */
#include "src/fitting/families/family.h"
#include "src/fitting/search.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>

enum { MAX_NEWTON_STEPS = 50 };

/* Fits the rest of a family between two ends, and gives the log-likelihood. */
typedef double Between(Points points, double low, double high, Fitted *fitted);

typedef struct {
    Between *between;
    Points points;
    Fitted *fitted;
} Ends;

static double ends_height(const double *values, void *context)
{
    const Ends *ends = context;
    return ends->between(ends->points, values[0], values[1], ends->fitted) /
           points_weight(ends->points);
}

/* An end that touches the data is a maximum of its own, so each is tried both there and free. */
static void fit_ends(const FamilyTask *task, Between *between, Fitted *fitted)
{
    double least = points_least(task->points), greatest = points_greatest(task->points);
    double margin = (greatest - least) / 10, best = -INFINITY;
    for (int choice = 0; choice < 4; choice++) {
        SearchRange ranges[] = {{SEARCH_BETWEEN, choice % 2 ? task->lowest : least, least},
                                {SEARCH_BETWEEN, greatest, choice / 2 ? task->highest : greatest}};
        double values[] = {fmax(least - margin, (least + task->lowest) / 2), greatest + margin};
        Fitted tried = *fitted;
        Ends ends = {between, task->points, &tried};
        double height = search_maximum(ends_height, &ends, ranges, values, COUNT_OF(values));
        if (height > best + 1e-9) {
            best = height;
            between(task->points, values[0], values[1], fitted);
        }
    }
}

static double uniform_likelihood(const double *p, Points points)
{
    if (points_least(points) < p[0] || points_greatest(points) > p[1])
        return -INFINITY;
    return -points_weight(points) * log(p[1] - p[0]);
}

static double uniform_tail(const double *p, double x, FamilyTail tail)
{
    return fmin(fmax((tail == TAIL_ABOVE ? p[1] - x : x - p[0]) / (p[1] - p[0]), 0), 1);
}

static MeanSd uniform_mean_sd(const double *p)
{
    return (MeanSd){p[0] / 2 + p[1] / 2, (p[1] - p[0]) / sqrt(12)};
}

static const char *uniform_estimate(const FamilyTask *task, Fitted *fitted)
{
    fitted->parameters[0] = points_least(task->points);
    fitted->parameters[1] = points_greatest(task->points);
    return NULL;
}

const FitFamily FAMILY_UNIFORM = {
    .name = "UN",
    .title = "uniform",
    .distribution = DISTRIBUTION_UNIFORM,
    .support = SUPPORT_ANY,
    .parameter_count = 2,
    .roles = {PARAMETER_LOW_END, PARAMETER_HIGH_END},
    .log_likelihood = uniform_likelihood,
    .tail = uniform_tail,
    .mean_sd = uniform_mean_sd,
    .estimate = uniform_estimate,
};

static double triangular_likelihood(const double *p, Points points)
{
    if (points_least(points) < p[0] || points_greatest(points) > p[2])
        return -INFINITY;
    double sum = points_weight(points) * log(2 / (p[2] - p[0]));
    for (size_t i = 0; i < points.count; i++) {
        double x = points_value(points, i), end = x < p[1] ? p[0] : p[2];
        if (x != p[1])
            sum += points.items[i].weight * log((x - end) / (p[1] - end));
    }
    return sum;
}

static double triangular_tail(const double *p, double x, FamilyTail tail)
{
    if (x <= p[0] || x >= p[2])
        return (x <= p[0]) == (tail == TAIL_ABOVE);
    double end = x < p[1] ? p[0] : p[2];
    double outside = fabs(x - end) / (p[2] - p[0]) * ((x - end) / (p[1] - end));
    return (x < p[1]) == (tail == TAIL_BELOW) ? outside : 1 - outside;
}

static MeanSd triangular_mean_sd(const double *p)
{
    double width = p[2] - p[0], mode = (p[1] - p[0]) / width;
    return (MeanSd){p[0] + width * (1 + mode) / 3, width * sqrt((1 - mode + mode * mode) / 18)};
}

/* The likeliest mode is at one of the points. Moving it on to the next changes two sums. */
static double triangular_between(Points points, double low, double high, Fitted *fitted)
{
    double total = points_weight(points), before = 0, rising = 0, falling = 0, best = -INFINITY;
    size_t last = points.count - 1, mode = 0;
    bool is_at_top = points_greatest(points) == high;
    for (size_t i = 0; i <= last && !is_at_top; i++)
        falling += points.items[i].weight * log(high - points_value(points, i));
    for (size_t i = 0; i <= last; i++) {
        double x = points_value(points, i), weight = points.items[i].weight;
        double up = log(x - low), down = log(high - x);
        double height =
            (i ? rising - before * up : 0) + (i < last ? falling - (total - before) * down : 0);
        if (height > best && (i == last || !is_at_top)) {
            best = height;
            mode = i;
        }
        rising += weight * up;
        falling -= weight * down;
        before += weight;
    }
    fitted->parameters[0] = low;
    fitted->parameters[1] = points_value(points, mode);
    fitted->parameters[2] = high;
    return best + total * log(2 / (high - low));
}

static const char *triangular_estimate(const FamilyTask *task, Fitted *fitted)
{
    fit_ends(task, triangular_between, fitted);
    return NULL;
}

const FitFamily FAMILY_TRIANGULAR = {
    .name = "TR",
    .title = "triangular",
    .distribution = DISTRIBUTION_TRIANGULAR,
    .support = SUPPORT_BETWEEN_ENDS,
    .parameter_count = 3,
    .roles = {PARAMETER_LOW_END, PARAMETER_CENTRE, PARAMETER_HIGH_END},
    .has_corner = true,
    .log_likelihood = triangular_likelihood,
    .tail = triangular_tail,
    .mean_sd = triangular_mean_sd,
    .estimate = triangular_estimate,
};

/* The means of log(x) and of log(1 - x), which are all that the beta's likelihood needs. */
typedef struct {
    double left, right;
} MeanLogs;

static MeanLogs mean_logs(Points points)
{
    MeanLogs sums = {0};
    for (size_t i = 0; i < points.count; i++) {
        sums.left += points.items[i].weight * log(points_value(points, i));
        sums.right += points.items[i].weight * log(1 - points_value(points, i));
    }
    double weight = points_weight(points);
    return (MeanLogs){sums.left / weight, sums.right / weight};
}

static double beta_mean_likelihood(const double *p, MeanLogs logs)
{
    return (p[0] == 1 ? 0 : (p[0] - 1) * logs.left) + (p[1] == 1 ? 0 : (p[1] - 1) * logs.right) -
           gsl_sf_lnbeta(p[0], p[1]);
}

static double beta_likelihood(const double *p, Points points)
{
    return points_weight(points) * beta_mean_likelihood(p, mean_logs(points));
}

static double beta_tail(const double *p, double x, FamilyTail tail)
{
    return family_beta_tail(p[0], p[1], x, tail);
}

static MeanSd beta_mean_sd(const double *p)
{
    double mean = p[0] / (p[0] + p[1]);
    return (MeanSd){mean, sqrt(mean * (1 - mean) / (p[0] + p[1] + 1))};
}

/* The likelihood is concave in the shapes. Its maximum has one of them at 1 if it falls from there
   when the other is at its best; otherwise Newton's method finds it. */
static void beta_shapes(MeanLogs logs, double *p)
{
    const double means[] = {logs.left, logs.right};
    for (int side = 0; side < 2; side++) {
        p[side] = 1;
        p[!side] = fmax(-1 / means[!side], 1);
        if (!(means[side] - gsl_sf_psi(1) + gsl_sf_psi(1 + p[!side]) > 0))
            return;
    }
    double slack = 1 - exp(logs.left) - exp(logs.right);
    for (int side = 0; side < 2; side++)
        p[side] = fmax(0.5 + exp(means[side]) / (2 * slack), 1);
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        double both = gsl_sf_psi(p[0] + p[1]), cross = gsl_sf_psi_1(p[0] + p[1]);
        double slope_a = logs.left + both - gsl_sf_psi(p[0]), bend_a = gsl_sf_psi_1(p[0]) - cross;
        double slope_b = logs.right + both - gsl_sf_psi(p[1]), bend_b = gsl_sf_psi_1(p[1]) - cross;
        double determinant = bend_a * bend_b - cross * cross;
        double more_a = (bend_b * slope_a + cross * slope_b) / determinant;
        double more_b = (bend_a * slope_b + cross * slope_a) / determinant;
        p[0] = fmax(p[0] + more_a, 1);
        p[1] = fmax(p[1] + more_b, 1);
        if (!(fabs(more_a) > 1e-7 * p[0] || fabs(more_b) > 1e-7 * p[1]))
            return;
    }
}

static double beta_between(Points points, double low, double high, Fitted *fitted)
{
    fitted->shift = low;
    fitted->scale = high - low;
    MeanLogs logs = mean_logs(points_from(points, low, high - low));
    beta_shapes(logs, fitted->parameters);
    return points_weight(points) *
           (beta_mean_likelihood(fitted->parameters, logs) - log(high - low));
}

static const char *beta_estimate(const FamilyTask *task, Fitted *fitted)
{
    fit_ends(task, beta_between, fitted);
    return NULL;
}

const FitFamily FAMILY_BETA = {
    .name = "BE",
    .title = "beta",
    .distribution = DISTRIBUTION_BETA,
    .support = SUPPORT_BETWEEN_ENDS,
    .parameter_count = 2,
    .roles = {PARAMETER_SHAPE, PARAMETER_SHAPE},
    .is_scaled = true,
    .log_likelihood = beta_likelihood,
    .tail = beta_tail,
    .mean_sd = beta_mean_sd,
    .estimate = beta_estimate,
};
