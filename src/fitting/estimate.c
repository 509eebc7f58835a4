#include "src/fitting/estimate.h"

#include "src/fitting/fitted.h"
#include "src/fitting/search.h"

#include <math.h>

/* An end lies at most this many ranges of the data beyond it. Further out a family is only a
   clumsy way to write a simpler one. */
static const double FURTHEST_END = 20;
/* A shift within this share of its range from either limit is at that limit. */
static const double AT_LIMIT = 1e-9;
/* Further in than this many different values from each end, the chance of a unit interval is as
   good as the density. */
enum { OUTER_VALUES = 1000 };
enum { CORNER_STARTS = 5 };

static const char NO_SHIFT[] = "no shift improves on it";
static const char NO_MAXIMUM[] = "its likelihood has no maximum";

Unknowns estimate_unknowns(const Fitted *fitted, bool is_shifted)
{
    const FitFamily *family = family_for(fitted);
    Unknowns unknowns = {0};
    for (; unknowns.count < family->parameter_count; unknowns.count++) {
        unknowns.values[unknowns.count] = fitted->parameters[unknowns.count];
        unknowns.roles[unknowns.count] = family->roles[unknowns.count];
    }
    if (is_shifted || family->is_scaled) {
        unknowns.values[unknowns.count] = fitted->shift;
        unknowns.roles[unknowns.count++] = PARAMETER_LOW_END;
    }
    if (family->is_scaled) {
        unknowns.values[unknowns.count] = fitted->shift + fitted->scale;
        unknowns.roles[unknowns.count++] = PARAMETER_HIGH_END;
    }
    return unknowns;
}

Fitted estimate_with(const Fitted *fitted, const double *values, size_t count)
{
    size_t own = family_for(fitted)->parameter_count;
    Fitted changed = *fitted;
    for (size_t i = 0; i < own; i++)
        changed.parameters[i] = values[i];
    if (count > own)
        changed.shift = values[own];
    if (count > own + 1)
        changed.scale = values[own + 1] - values[own];
    return changed;
}

bool estimate_is_at_limit(const Evidence *evidence, const Fitted *fitted, size_t unknown)
{
    const double near = 1e-3;
    if (!family_for(fitted)->is_scaled)
        return false;
    Unknowns unknowns = estimate_unknowns(fitted, false);
    double value = unknowns.values[unknown], range = evidence->greatest - evidence->least;
    if (unknowns.roles[unknown] == PARAMETER_SHAPE)
        return value < 1 + near;
    double beyond = fmax(evidence->least - value, value - evidence->greatest);
    return beyond > (1 - near) * FURTHEST_END * range ||
           (evidence->least >= 0 && value < AT_LIMIT * range);
}

/* A family whose density at its start is 0 or infinite takes a 0 in data that is never negative for
   something too small to record. This is how large that may be, or 0 if there is no such case. */
static double zero_width(const Evidence *evidence, const FitFamily *family)
{
    const PointList *seen = &evidence->seen;
    if ((family->support != SUPPORT_ABOVE_ZERO && family->support != SUPPORT_BETWEEN_ENDS) ||
        evidence->least < 0 || seen->count < 2 || seen->items[0].value != 0)
        return 0;
    return (evidence->step > 0 ? fmin(evidence->step, seen->items[1].value)
                               : seen->items[1].value) /
           2;
}

static double censored_likelihood(const Fitted *fitted, const PointList *censored, double beyond)
{
    double sum = 0;
    for (size_t i = 0; i < censored->count; i++)
        sum += censored->items[i].weight *
               log(family_tail(fitted, censored->items[i].value + beyond, TAIL_ABOVE));
    return sum;
}

static double seen_likelihood(const Fitted *fitted, const PointList *seen, double zero)
{
    if (zero == 0)
        return family_log_likelihood(fitted, points_of(seen));
    return seen->items[0].weight * log(family_tail(fitted, zero, TAIL_BELOW) / zero) +
           family_log_likelihood(fitted, (Points){seen->items + 1, seen->count - 1, 0, 1});
}

double estimate_log_likelihood(const Evidence *evidence, const Fitted *fitted)
{
    return seen_likelihood(fitted, &evidence->seen, zero_width(evidence, family_for(fitted))) +
           censored_likelihood(fitted, &evidence->censored.fine, 0);
}

static double log_unit_chance(const Fitted *fitted, FitPoint point)
{
    FamilyTail tail = point.value > fitted_mean(fitted) ? TAIL_ABOVE : TAIL_BELOW;
    double from = family_tail(fitted, point.value - 0.5, tail);
    double chance = fabs(from - family_tail(fitted, point.value + 0.5, tail));
    if (chance > 1e-6 * from && chance > 1e-300)
        return point.weight * log(chance);
    return family_log_likelihood(fitted, (Points){&point, 1, 0, 1});
}

double estimate_log_chance(const Evidence *evidence, const Fitted *fitted)
{
    if (family_for(fitted)->support == SUPPORT_COUNTS)
        return estimate_log_likelihood(evidence, fitted);
    const PointList *seen = &evidence->seen;
    double sum = censored_likelihood(fitted, &evidence->censored.fine, 0.5);
    size_t inner = seen->count > 2 * OUTER_VALUES ? seen->count - 2 * OUTER_VALUES : 0;
    for (size_t i = 0; i + inner < seen->count; i++)
        sum += log_unit_chance(fitted, seen->items[i < OUTER_VALUES ? i : i + inner]);
    if (inner)
        sum += family_log_likelihood(fitted, (Points){seen->items + OUTER_VALUES, inner, 0, 1});
    return sum;
}

typedef struct {
    const FitFamily *family;
    FamilyTask task;
    Fitted *fitted;
} Shifting;

/* Fits the family with its start that far below the least value. */
static double height_with_gap(double gap, const Shifting *shifting)
{
    FamilyTask task = shifting->task;
    shifting->fitted->shift = points_least(task.points) - gap;
    task.points = points_from(task.points, shifting->fitted->shift, 1);
    if (shifting->family->estimate(&task, shifting->fitted))
        return -INFINITY;
    return family_log_likelihood(shifting->fitted, shifting->task.points);
}

static double height_with_log_gap(double log_gap, void *context)
{
    return height_with_gap(exp(log_gap), context);
}

/* The likelihood of LN rises without limit as its start comes up to the least value, so the usual
   estimate is its highest peak short of there. The others may start at that value itself. */
static const char *estimate_shifted(const FitFamily *family, const FamilyTask *task, Fitted *fitted)
{
    Shifting shifting = {family, *task, fitted};
    double least = points_least(task->points), widest = least - task->lowest;
    double narrowest = fmax(1e-4 * fmin(points_value(task->points, 1) - least, widest),
                            1e-13 * fmax(fabs(least), widest));
    double gap = 0, best = height_with_gap(0, &shifting), peak = 0;
    if (family->support == SUPPORT_ABOVE_ZERO && narrowest < widest &&
        search_peak(height_with_log_gap, &shifting, log(narrowest), log(widest), &peak) &&
        !(height_with_log_gap(peak, &shifting) <= best)) {
        gap = exp(peak);
        best = height_with_gap(gap, &shifting);
    }
    if (!(best > height_with_gap(widest, &shifting))) {
        if (!task->is_start)
            return isfinite(best) || height_with_gap(widest, &shifting) >
                                         height_with_gap(0.99 * widest, &shifting)
                       ? NO_SHIFT
                       : NO_MAXIMUM;
        gap = fmin(widest / 2, points_mean_sd(task->points).sd);
    }
    return isfinite(height_with_gap(gap, &shifting)) ? NULL : NO_MAXIMUM;
}

/* The search for what no family's own estimate allows for: censoring and zeros. */
typedef struct {
    const Evidence *evidence;
    const PointList *seen;
    double zero;
    Fitted *fitted;
    Unknowns unknowns;
    SearchRange ranges[ESTIMATE_MAX_UNKNOWNS];
} Refinement;

static double refinement_height(const double *values, void *context)
{
    const Refinement *refinement = context;
    Fitted tried = estimate_with(refinement->fitted, values, refinement->unknowns.count);
    if (sample_fault(tried.distribution, tried.parameters))
        return -INFINITY;
    return (seen_likelihood(&tried, refinement->seen, refinement->zero) +
            censored_likelihood(&tried, &refinement->evidence->censored.coarse, 0)) /
           refinement->evidence->seen_count;
}

static SearchRange range_for(ParameterRole role, const FamilyTask *task)
{
    double least = points_least(task->points), greatest = points_greatest(task->points);
    switch (role) {
    case PARAMETER_SHAPE:
        if (task->least_shape > 0)
            return (SearchRange){SEARCH_FROM, task->least_shape, 0};
        break;
    case PARAMETER_CENTRE:
        return (SearchRange){SEARCH_FREE, least, greatest};
    case PARAMETER_LOW_END:
        return (SearchRange){SEARCH_BETWEEN, task->lowest, least};
    case PARAMETER_HIGH_END:
    case PARAMETER_TRIALS:
        return (SearchRange){SEARCH_BETWEEN, greatest, task->highest};
    case PARAMETER_CHANCE:
        return (SearchRange){SEARCH_BETWEEN, 0, 1};
    case PARAMETER_POSITIVE:
        break;
    }
    return (SearchRange){SEARCH_POSITIVE, 0, 0};
}

static double climb(Refinement *refinement)
{
    return search_maximum(refinement_height, refinement, refinement->ranges,
                          refinement->unknowns.values, refinement->unknowns.count);
}

/* The likelihood has many small peaks as a corner moves among the values, so the climb starts from
   several places. The unknowns are an end, the corner and the other end. */
static void try_other_corners(Refinement *refinement, const FamilyTask *task)
{
    double least = points_least(task->points), width = points_greatest(task->points) - least;
    double best = climb(refinement);
    for (int start = 0; start < CORNER_STARTS; start++) {
        Refinement tried = *refinement;
        tried.unknowns.values[0] = fmax(least - width / 20, (least + task->lowest) / 2);
        tried.unknowns.values[1] = least + width * (start + 0.5) / CORNER_STARTS;
        tried.unknowns.values[2] = least + width * 1.1;
        double height = climb(&tried);
        if (height > best) {
            best = height;
            refinement->unknowns = tried.unknowns;
        }
    }
}

/* The number of trials, which comes first, was free to have a fraction. */
static void make_trials_whole(Refinement *refinement)
{
    Refinement tried[] = {*refinement, *refinement};
    double heights[2];
    for (int i = 0; i < 2; i++) {
        double trials = floor(refinement->unknowns.values[0]) + i;
        tried[i].ranges[0] = (SearchRange){SEARCH_BETWEEN, trials, trials};
        heights[i] = climb(&tried[i]);
    }
    refinement->unknowns = tried[heights[1] > heights[0]].unknowns;
}

static const char *refine(Refinement *refinement, const FamilyTask *task, bool is_shifted)
{
    Unknowns *unknowns = &refinement->unknowns;
    *unknowns = estimate_unknowns(refinement->fitted, is_shifted);
    for (size_t i = 0; i < unknowns->count; i++) {
        refinement->ranges[i] = range_for(unknowns->roles[i], task);
        /* A censored value at the very end would be impossible. */
        if (unknowns->roles[i] == PARAMETER_HIGH_END)
            unknowns->values[i] += (task->highest - unknowns->values[i]) / 1000;
    }
    if (family_for(refinement->fitted)->has_corner)
        try_other_corners(refinement, task);
    if (!isfinite(climb(refinement)))
        return NO_MAXIMUM;
    if (unknowns->roles[0] == PARAMETER_TRIALS)
        make_trials_whole(refinement);
    *refinement->fitted = estimate_with(refinement->fitted, unknowns->values, unknowns->count);
    if (!is_shifted)
        return NULL;
    double least = points_least(task->points), width = least - task->lowest;
    if (refinement->fitted->shift - task->lowest < AT_LIMIT * width)
        return NO_SHIFT;
    bool has_run_away = refinement->fitted->distribution == DISTRIBUTION_LOGNORMAL &&
                        least - refinement->fitted->shift < AT_LIMIT * width;
    return has_run_away ? NO_MAXIMUM : NULL;
}

/* Points for a first estimate: censored values as if they were seen, and zeros as small ones. */
static PointList rough_points(const Evidence *evidence, const PointList *seen, double zero)
{
    PointList points = {0};
    VECTOR_PUSH(&points, (FitPoint){seen->items[0].value + zero / 2, seen->items[0].weight});
    for (size_t i = 1; i < seen->count; i++)
        VECTOR_PUSH(&points, seen->items[i]);
    const PointList *censored = &evidence->censored.coarse;
    for (size_t i = 0; i < censored->count; i++)
        if (censored->items[i].value > points.items[0].value)
            VECTOR_PUSH(&points, censored->items[i]);
    points_sort(&points);
    return points;
}

static const char *unsuited(const Evidence *evidence, const FitFamily *family, bool is_shifted)
{
    if (evidence->seen_count == 0)
        return evidence->count > 0 ? "every value is censored" : "there are no values";
    if (family->support == SUPPORT_COUNTS && !evidence->are_counts)
        return "the values are not counts";
    if (family_can_shift(family) && !is_shifted && evidence->least < 0)
        return "some values are negative";
    if (is_shifted && evidence->least >= 0 && evidence->seen.items[0].value == 0)
        return "some values are 0, which leaves no room for a shift";
    size_t unknowns = family->parameter_count + is_shifted + (family->is_scaled ? 2 : 0);
    if (evidence->seen.count < unknowns)
        return "there are too few different values";
    return NULL;
}

const char *estimate_family(const Evidence *evidence, const FitFamily *family, bool is_shifted,
                            Fitted *fitted)
{
    static const char TOO_LARGE[] = "its parameters would be too large or too small to work with";
    const char *reason = unsuited(evidence, family, is_shifted);
    if (reason)
        return reason;
    const Condensed *condensed = &evidence->condensed_seen;
    Refinement refinement = {.evidence = evidence,
                             .seen = family->has_corner ? &condensed->fine : &condensed->coarse,
                             .zero = zero_width(evidence, family),
                             .fitted = fitted};
    PointList points = rough_points(evidence, refinement.seen, refinement.zero);
    double least = points.items[0].value, margin = FURTHEST_END * (evidence->greatest - least);
    /* What is never negative in the data must not become so in a model. */
    FamilyTask task = {.points = points_of(&points),
                       .lowest = evidence->least < 0 ? least - margin : fmax(least - margin, 0),
                       .highest = evidence->greatest + margin,
                       .least_shape = is_shifted || family->is_scaled,
                       .is_start = evidence_is_censored(evidence) || refinement.zero > 0};
    *fitted = (Fitted){.distribution = family->distribution, .scale = 1};
    if (!isfinite(task.highest - task.lowest))
        reason = TOO_LARGE;
    else
        reason =
            is_shifted ? estimate_shifted(family, &task, fitted) : family->estimate(&task, fitted);
    if (!reason && task.is_start)
        reason = refine(&refinement, &task, is_shifted);
    VECTOR_FREE(&points);
    if (!reason && (sample_fault(fitted->distribution, fitted->parameters) ||
                    !isfinite(fitted_mean(fitted)) || !isfinite(fitted_sd(fitted))))
        return TOO_LARGE;
    return reason;
}
