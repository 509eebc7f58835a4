#include "src/optimising/search/merit.h"

#include <gsl/gsl_statistics_double.h>

static const double ROUNDING = 1e-12;
static const double TRIFLE_OF_MEAN = 5e-4, TRIFLE_OF_SD = 0.02;
/* How much more the nearest limits count than the others, in breaking a tie. */
static const double SHARPNESS = 3;
/* Beyond any that a defined limit is likely to have, in its own scale. */
static const double UNDEFINED_EXCESS = 1e6;

Yardstick merit_yardstick_new(const Archive *archive, double caution)
{
    size_t count = problem_output_count(archive->problem);
    Yardstick yardstick = {.archive = archive,
                           .scales = memory_zeroed(count, sizeof(double)),
                           .caution = caution,
                           .minds_overload = true,
                           .figures = memory_zeroed(count, sizeof(double))};
    merit_calibrate(&yardstick);
    return yardstick;
}

void merit_yardstick_free(Yardstick *yardstick)
{
    free(yardstick->scales);
    free(yardstick->figures);
}

void merit_calibrate(Yardstick *yardstick)
{
    const Trials *trials = &yardstick->archive->trials;
    double *sizes = memory_zeroed(trials->count, sizeof *sizes);
    for (size_t output = 0; output < problem_output_count(yardstick->archive->problem); output++) {
        size_t count = 0;
        for (size_t i = 0; i < trials->count; i++) {
            sizes[count] = fabs(archive_moments(trials->items[i], output).mean);
            count += sizes[count] > 0;
        }
        yardstick->scales[output] = count ? gsl_stats_median(sizes, 1, count) : 1;
    }
    free(sizes);
}

Merit merit_of_figures(const Yardstick *yardstick, const double *figures, double overload)
{
    const Problem *problem = yardstick->archive->problem;
    double objective = figures[OUTPUT_OBJECTIVE], breach = 0, nearness = 0;
    if (isnan(objective))
        return (Merit){.grade = GRADE_USELESS};
    if (overload > 0 && yardstick->minds_overload)
        return (Merit){GRADE_OVERLOADED, overload, objective};
    for (size_t i = 0; i < problem->limit_count; i++) {
        double excess = figures[OUTPUT_FIRST_LIMIT + i] / yardstick->scales[OUTPUT_FIRST_LIMIT + i];
        if (excess > 0)
            breach += excess;
        else if (!isnan(excess))
            nearness += 1 / (1 - SHARPNESS * excess);
    }
    return breach > 0 ? (Merit){GRADE_INFEASIBLE, breach, objective}
                      : (Merit){GRADE_FEASIBLE, objective, nearness};
}

double merit_excess(const Yardstick *yardstick, const Trial *trial, size_t limit, double gap,
                    double margin)
{
    if (isnan(gap) && !archive_excuses(yardstick->archive, trial, limit))
        return UNDEFINED_EXCESS * yardstick->scales[OUTPUT_FIRST_LIMIT + limit];
    return problem_excess(yardstick->archive->problem->limits[limit].relation, gap, margin);
}

static Moments estimate(const Archive *archive, const Trial *trial, const Trial *anchor,
                        size_t output)
{
    if (trial->replications == anchor->replications)
        return archive_moments(trial, output);
    Moments difference = archive_difference(archive, trial, anchor, output);
    if (difference.n == 0)
        return archive_moments(trial, output);
    Moments moments = archive_moments(anchor, output);
    moments.mean += difference.mean;
    moments.sd = fmax(moments.sd, archive_moments(trial, output).sd);
    return moments;
}

Merit merit_of(const Yardstick *yardstick, const Trial *trial, const Trial *anchor)
{
    const Problem *problem = yardstick->archive->problem;
    if (trial->has_failed || !trial->replications)
        return (Merit){.grade = GRADE_USELESS};
    double *figures = yardstick->figures;
    figures[OUTPUT_OBJECTIVE] = estimate(yardstick->archive, trial, anchor, OUTPUT_OBJECTIVE).mean;
    for (size_t i = 0; i < problem->limit_count; i++) {
        Moments gap = estimate(yardstick->archive, trial, anchor, OUTPUT_FIRST_LIMIT + i);
        figures[OUTPUT_FIRST_LIMIT + i] =
            merit_excess(yardstick, trial, i, gap.mean, yardstick->caution * gap.sd);
    }
    return merit_of_figures(yardstick, figures, trial->overload);
}

bool merit_is_same_amount(double one, double other)
{
    return fabs(one - other) <= ROUNDING * (fabs(one) + fabs(other));
}

bool merit_is_better(Merit one, Merit other)
{
    if (one.grade != other.grade)
        return one.grade < other.grade;
    if (!merit_is_same_amount(one.amount, other.amount))
        return one.amount < other.amount;
    return one.tie < other.tie && !merit_is_same_amount(one.tie, other.tie);
}

double merit_trifle(const Trial *trial)
{
    Moments objective = archive_moments(trial, OUTPUT_OBJECTIVE);
    return fmin(TRIFLE_OF_MEAN * fabs(objective.mean), TRIFLE_OF_SD * objective.sd);
}

static int by_merit(const void *first, const void *second)
{
    const Ranked *a = first, *b = second;
    if (merit_is_better(a->merit, b->merit))
        return -1;
    if (merit_is_better(b->merit, a->merit))
        return 1;
    return (a->trial->number > b->trial->number) - (a->trial->number < b->trial->number);
}

void merit_sort(Ranked *ranked, size_t count)
{
    if (count)
        qsort(ranked, count, sizeof *ranked, by_merit);
}

/* Wallace's approximation to Student's distribution, which is far cheaper than the real thing. */
double merit_deviate(double mean, double error, double n)
{
    if (error <= 0)
        return mean == 0 ? 0 : copysign(INFINITY, mean);
    double freedom = fmax(n - 1, 1), t = mean / error;
    return copysign(sqrt((freedom - 0.5) * log1p(t * t / freedom)), mean);
}
