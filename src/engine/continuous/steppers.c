#include "src/engine/continuous/steppers.h"

#include "src/engine/continuous/following.h"
#include "src/engine/values/interpreter.h"

#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <string.h>

/* The share by which a state is nudged, to see what its rates do. */
static const double NUDGE = 0x1p-26;

enum { VALUES, ERRORS, RATES, NUDGED, NUDGED_RATES, DIRECTION, ROW_COUNT };

/* Working space, which holds nothing from one stretch to the next. */
struct Steppers {
    VECTOR(gsl_odeiv2_step *) made;
    size_t capacity;
    Passage *passages;
    double *rows[ROW_COUNT];
};

typedef struct {
    Run *run;
    const FlowSystem *system;
    double start; /* GSL's time counts from here, so as to keep its digits */
} Problem;

Passage *steppers_passages(Run *run, const FlowSystem *system)
{
    if (!run->host.steppers)
        run->host.steppers = memory_zeroed(1, sizeof(Steppers));
    Steppers *steppers = run->host.steppers;
    if (steppers->capacity < (size_t)system->integrated_count) {
        steppers->capacity = (size_t)system->integrated_count;
        free(steppers->passages);
        free(steppers->rows[0]);
        steppers->passages = memory_zeroed(steppers->capacity, sizeof(Passage));
        steppers->rows[0] = memory_zeroed(ROW_COUNT * steppers->capacity, sizeof(double));
        for (int row = 1; row < ROW_COUNT; row++)
            steppers->rows[row] = steppers->rows[row - 1] + steppers->capacity;
    }
    return steppers->passages;
}

void steppers_free(Steppers *steppers)
{
    if (!steppers)
        return;
    for (size_t i = 0; i < steppers->made.count; i++)
        gsl_odeiv2_step_free(steppers->made.items[i]);
    VECTOR_FREE(&steppers->made);
    free(steppers->passages);
    free(steppers->rows[0]);
    free(steppers);
}

static gsl_odeiv2_step *stepper_for(Steppers *steppers, StepperKind kind, size_t dimension)
{
    const gsl_odeiv2_step_type *type = kind == STEPPER_CHEAP      ? gsl_odeiv2_step_rkck
                                       : kind == STEPPER_ACCURATE ? gsl_odeiv2_step_rk8pd
                                                                  : gsl_odeiv2_step_bsimp;
    for (size_t i = 0; i < steppers->made.count; i++)
        if (steppers->made.items[i]->type == type &&
            steppers->made.items[i]->dimension == dimension)
            return steppers->made.items[i];
    gsl_odeiv2_step *stepper = gsl_odeiv2_step_alloc(type, dimension);
    if (!stepper)
        memory_exhausted();
    VECTOR_PUSH(&steppers->made, stepper);
    return stepper;
}

static int work_out_rates(double time, const double values[], double rates[], void *context)
{
    const Problem *problem = context;
    Run *run = problem->run;
    Track *const *tracks = problem->system->tracks;
    int32_t count = problem->system->integrated_count;
    run->now = problem->start + time;
    run->steps_left = run->steps_allowed;
    for (int32_t i = 0; i < count; i++) {
        run->cells[tracks[i]->cell] = values[i];
        tracks[i]->shown_at = run->now;
    }
    for (int32_t i = 0; i < count; i++) {
        Followed rate = following_track(run, tracks[i]);
        rates[i] =
            rate.piece_count ? following_value(run, &rate) : evaluate(run, rate.code, rate.mover);
    }
    return GSL_SUCCESS;
}

/* One that is passing through 0 is as large as it has been, in part. */
static double size_of(const Track *track, double value)
{
    double size = fabs(value) + 1e-6 * track->peak;
    return size > DBL_MIN / DBL_EPSILON ? size : NUDGE;
}

/* The implicit method needs these only roughly, so differences serve. */
static int work_out_jacobian(double time, const double values[], double *by_state, double by_time[],
                             void *context)
{
    const Problem *problem = context;
    double *const *rows = problem->run->host.steppers->rows;
    size_t count = (size_t)problem->system->integrated_count;
    work_out_rates(time, values, rows[RATES], context);
    memcpy(rows[NUDGED], values, count * sizeof *values);
    for (size_t j = 0; j < count; j++) {
        rows[NUDGED][j] += NUDGE * size_of(problem->system->tracks[j], values[j]);
        work_out_rates(time, rows[NUDGED], rows[NUDGED_RATES], context);
        for (size_t i = 0; i < count; i++)
            by_state[i * count + j] =
                (rows[NUDGED_RATES][i] - rows[RATES][i]) / (rows[NUDGED][j] - values[j]);
        rows[NUDGED][j] = values[j];
    }
    double later = NUDGE * problem->system->spans[PACE_STEADY] + 0x1p-44 * problem->start;
    work_out_rates(time + later, values, rows[NUDGED_RATES], context);
    for (size_t i = 0; i < count; i++)
        by_time[i] = (rows[NUDGED_RATES][i] - rows[RATES][i]) / later;
    return GSL_SUCCESS;
}

void steppers_integrate(Run *run, const FlowSystem *system, StepperKind kind, double span)
{
    Steppers *steppers = run->host.steppers;
    size_t count = (size_t)system->integrated_count;
    Passage *passages = steppers->passages;
    double *values = steppers->rows[VALUES], *errors = steppers->rows[ERRORS];
    Problem problem = {run, system, run->now};
    gsl_odeiv2_system equations = {work_out_rates, work_out_jacobian, count, &problem};
    gsl_odeiv2_step *stepper = stepper_for(steppers, kind, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = passages[i].values[0];
        passages[i].error = 0;
    }
    for (int point = 1; point < CURVE_POINTS; point++) {
        double from = span * CURVE_SHARES[point - 1], to = span * CURVE_SHARES[point];
        int status =
            gsl_odeiv2_step_apply(stepper, from, to - from, values, errors, NULL, NULL, &equations);
        for (size_t i = 0; i < count; i++) {
            bool is_sound = status == GSL_SUCCESS && isfinite(values[i] + errors[i]);
            passages[i].values[point] = values[i];
            passages[i].error = is_sound ? fmax(passages[i].error, fabs(errors[i])) : INFINITY;
        }
    }
}

/* Applies the Jacobian to the direction, in which each state is a share of its size. Gives the
   factor by which that grows. */
static double turn_direction(Problem *problem)
{
    double *const *rows = problem->run->host.steppers->rows;
    const FlowSystem *system = problem->system;
    for (int32_t i = 0; i < system->integrated_count; i++)
        rows[NUDGED][i] = rows[VALUES][i] +
                          NUDGE * size_of(system->tracks[i], rows[VALUES][i]) * rows[DIRECTION][i];
    work_out_rates(0, rows[NUDGED], rows[NUDGED_RATES], problem);
    double greatest = 0;
    for (int32_t i = 0; i < system->integrated_count; i++) {
        rows[DIRECTION][i] = (rows[NUDGED_RATES][i] - rows[RATES][i]) /
                             (NUDGE * size_of(system->tracks[i], rows[VALUES][i]));
        greatest = fmax(greatest, fabs(rows[DIRECTION][i]));
    }
    for (int32_t i = 0; greatest > 0 && i < system->integrated_count; i++)
        rows[DIRECTION][i] /= greatest;
    return greatest;
}

double steppers_probe(Run *run, const FlowSystem *system, bool wants_rate)
{
    Steppers *steppers = run->host.steppers;
    double *const *rows = steppers->rows;
    Problem problem = {run, system, run->now};
    for (int32_t i = 0; i < system->integrated_count; i++) {
        rows[VALUES][i] = steppers->passages[i].values[0];
        /* Unlike shares, which cannot cancel in a difference of two states. */
        rows[DIRECTION][i] = (1 - (i * 37 % 61) / 64.0) * fabs(rows[VALUES][i]) /
                             size_of(system->tracks[i], rows[VALUES][i]);
    }
    work_out_rates(0, rows[VALUES], rows[RATES], &problem);
    turn_direction(&problem);
    for (int32_t i = 0; i < system->integrated_count; i++)
        steppers->passages[i].sensitivity = fabs(rows[NUDGED_RATES][i] - rows[RATES][i]) / NUDGE;
    if (!wants_rate)
        return 0;
    /* An oscillation's factors alternate, so it takes two. */
    turn_direction(&problem);
    double factor = turn_direction(&problem);
    return sqrt(factor * turn_direction(&problem));
}
