#include "src/fitting/search.h"

#include "lang/base/memory.h"

#include <gsl/gsl_min.h>
#include <gsl/gsl_multimin.h>
#include <gsl/gsl_roots.h>
#include <math.h>

enum { MAX_STEPS = 100, PEAK_GRID = 24, MAX_SIMPLEX_STEPS = 400, MAX_SIMPLEXES = 4 };

/* GSL's minimisers refuse what is not finite. */
static const double OUT_OF_THE_QUESTION = 1e300;
static const double FIRST_STEP = 0.1, LAST_STEP = 1e-7, LEAST_GAIN = 1e-10;

static double depth_of(double height)
{
    return isfinite(height) ? -height : OUT_OF_THE_QUESTION;
}

double search_root(SearchCurve *curve, void *context, double low, double high)
{
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (!solver)
        memory_exhausted();
    gsl_function function = {curve, context};
    int status = gsl_root_fsolver_set(solver, &function, low, high);
    for (int step = 0; step < MAX_STEPS && status == GSL_SUCCESS; step++) {
        status = gsl_root_fsolver_iterate(solver);
        if (gsl_root_test_interval(solver->x_lower, solver->x_upper, 0, 1e-13) == GSL_SUCCESS)
            break;
    }
    double root = status == GSL_SUCCESS ? solver->root : NAN;
    gsl_root_fsolver_free(solver);
    return root;
}

static double curve_depth(double x, void *context)
{
    const gsl_function *curve = context;
    return depth_of(GSL_FN_EVAL(curve, x));
}

/* Of three places in a row, the middle one is the deepest. */
static double deepest_between(gsl_function *depth, const double *x, const double *y)
{
    gsl_min_fminimizer *solver = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    if (!solver)
        memory_exhausted();
    double deepest = x[1];
    int status =
        gsl_min_fminimizer_set_with_values(solver, depth, x[1], y[1], x[0], y[0], x[2], y[2]);
    for (int step = 0; step < MAX_STEPS && status == GSL_SUCCESS; step++) {
        status = gsl_min_fminimizer_iterate(solver);
        deepest = solver->x_minimum;
        if (gsl_min_test_interval(solver->x_lower, solver->x_upper, 1e-6, 1e-7) == GSL_SUCCESS)
            break;
    }
    gsl_min_fminimizer_free(solver);
    return deepest;
}

bool search_peak(SearchCurve *curve, void *context, double low, double high, double *peak)
{
    gsl_function height = {curve, context}, depth = {curve_depth, &height};
    double x[PEAK_GRID], y[PEAK_GRID];
    for (int i = 0; i < PEAK_GRID; i++) {
        /* The second place from each end is very near it, so that no peak hides there. */
        double share = fmin(fmax((i - 1.0) / (PEAK_GRID - 3), 1e-5), 1 - 1e-5);
        x[i] = i == 0 ? low : i == PEAK_GRID - 1 ? high : low + (high - low) * share;
        y[i] = curve_depth(x[i], &height);
    }
    int best = 0;
    for (int i = 1; i < PEAK_GRID - 1; i++)
        if (y[i] < y[i - 1] && y[i] < y[i + 1] && y[i + 1] < OUT_OF_THE_QUESTION &&
            (!best || y[i] < y[best]))
            best = i;
    if (best)
        *peak = deepest_between(&depth, &x[best - 1], &y[best - 1]);
    return best;
}

/* The simplex moves in coordinates that have no bounds, and in which a maximum on a bound is as
   smooth as any other. */
static double value_at(SearchRange range, double coordinate)
{
    double width = range.high - range.low, sine = sin(coordinate), cosine = cos(coordinate);
    switch (range.kind) {
    case SEARCH_FREE:
        return range.low + width * coordinate;
    case SEARCH_POSITIVE:
        return exp(coordinate);
    case SEARCH_FROM:
        return range.low - 1 + cosh(coordinate);
    case SEARCH_BETWEEN:
        break;
    }
    return fabs(sine) < fabs(cosine) ? range.low + width * sine * sine
                                     : range.high - width * cosine * cosine;
}

static double coordinate_of(SearchRange range, double value)
{
    switch (range.kind) {
    case SEARCH_FREE:
        return (value - range.low) / (range.high - range.low);
    case SEARCH_POSITIVE:
        return log(value);
    case SEARCH_FROM:
        return acosh(fmax(value - range.low, 0) + 1);
    case SEARCH_BETWEEN:
        break;
    }
    return atan2(sqrt(fmax(value - range.low, 0)), sqrt(fmax(range.high - value, 0)));
}

typedef struct {
    SearchSurface *surface;
    void *context;
    const SearchRange *ranges;
    double *values;
    size_t moving[SEARCH_MAX_VARIABLES], moving_count;
} Climb;

static double climb_depth(const gsl_vector *coordinates, void *context)
{
    Climb *climb = context;
    for (size_t i = 0; i < climb->moving_count; i++)
        climb->values[climb->moving[i]] =
            value_at(climb->ranges[climb->moving[i]], gsl_vector_get(coordinates, i));
    return depth_of(climb->surface(climb->values, climb->context));
}

/* Gives the height that it reached. */
static double run_simplex(Climb *climb)
{
    size_t count = climb->moving_count;
    double start[SEARCH_MAX_VARIABLES], steps[SEARCH_MAX_VARIABLES];
    for (size_t i = 0; i < count; i++) {
        start[i] = coordinate_of(climb->ranges[climb->moving[i]], climb->values[climb->moving[i]]);
        steps[i] = FIRST_STEP;
    }
    gsl_multimin_fminimizer *solver =
        gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, count);
    if (!solver)
        memory_exhausted();
    gsl_multimin_function function = {climb_depth, count, climb};
    gsl_vector_view start_view = gsl_vector_view_array(start, count);
    gsl_vector_view steps_view = gsl_vector_view_array(steps, count);
    int status =
        gsl_multimin_fminimizer_set(solver, &function, &start_view.vector, &steps_view.vector);
    for (int step = 0; step < MAX_SIMPLEX_STEPS && status == GSL_SUCCESS; step++) {
        status = gsl_multimin_fminimizer_iterate(solver);
        if (solver->size < LAST_STEP)
            break;
    }
    double depth = climb_depth(solver->x, climb);
    gsl_multimin_fminimizer_free(solver);
    return depth < OUT_OF_THE_QUESTION ? -depth : -INFINITY;
}

/* A simplex only comes near a bound, which would give an end of 2E-15 where 0 is meant. */
static void settle_on_bounds(const Climb *climb, double height)
{
    for (size_t i = 0; i < climb->moving_count; i++) {
        SearchRange range = climb->ranges[climb->moving[i]];
        double *value = &climb->values[climb->moving[i]], found = *value;
        if (range.kind != SEARCH_FROM && range.kind != SEARCH_BETWEEN)
            continue;
        bool is_nearer_high =
            range.kind == SEARCH_BETWEEN && range.high - found < found - range.low;
        *value = is_nearer_high ? range.high : range.low;
        if (!(climb->surface(climb->values, climb->context) >= height - LEAST_GAIN))
            *value = found;
    }
}

double search_maximum(SearchSurface *surface, void *context, const SearchRange *ranges,
                      double *values, size_t count)
{
    Climb climb = {surface, context, ranges, values, {0}, 0};
    for (size_t i = 0; i < count; i++)
        if (ranges[i].kind == SEARCH_BETWEEN && !(ranges[i].high > ranges[i].low))
            values[i] = ranges[i].low;
        else
            climb.moving[climb.moving_count++] = i;
    double height = surface(values, context);
    if (!isfinite(height))
        return -INFINITY;
    /* A simplex can collapse short of the top, so a fresh one goes on from there. */
    for (int round = 0; round < MAX_SIMPLEXES && climb.moving_count; round++) {
        double before = height;
        height = run_simplex(&climb);
        if (!(height - before > LEAST_GAIN))
            break;
    }
    settle_on_bounds(&climb, height);
    return height;
}
