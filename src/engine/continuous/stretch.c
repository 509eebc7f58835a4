#include "src/engine/continuous/stretch.h"

#include "src/engine/continuous/crossing.h"
#include "src/engine/continuous/steppers.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/variable_state.h"

#include <float.h>

/* Beyond this a square overflows. */
static const double LARGEST_VALUE = 1e150;
/* Errors add up from stretch to stretch, so each gets this share of the tolerance. */
static const double TOLERANCE_SHARE = 0.01;

enum {
    MOST_TRIES_FOR_VARIABLES = 6,
    FEWEST_STRETCHES_WITH_CLOCK = 50,
    MOST_FAULTY_STRETCHES = 200,
    MOST_RESTING_STRETCHES = 200
};

typedef struct {
    Foresight foresight;
    FlowSystem *system;
    Passage *passages;
    StepperKind stepper;
    double start, span, tolerance;
    double fastest; /* the rate of the system's fastest motion */
    double largest; /* of the states' magnitudes */
    bool minds_variables, has_met_error, is_at_rest;
    /* The worst errors, as multiples of what is allowed. */
    double state_strain, variable_strain;
    const Track *worst;
    double worst_error;
    int refusals;
    double rate_noise; /* 0 until a shorter stretch has been seen not to help */
} Attempt;

static const char *name_of(const Track *track)
{
    return track->variable->declared->name;
}

static double magnitude_of(const double values[CURVE_POINTS])
{
    double magnitude = 0;
    for (int point = 0; point < CURVE_POINTS; point++)
        magnitude = fabs(values[point]) > magnitude ? fabs(values[point]) : magnitude;
    return magnitude;
}

static _Noreturn void fail_blown_up(Run *run, const Track *track)
{
    run_fail(run, track->code->span,
             "%s blows up: it has reached %.6g, and changes too fast to follow. Check the sign and "
             "the units of its rate, or limit it, as with MIN(...)",
             name_of(track), track->curve.first);
}

static _Noreturn void fail_out_of_range(Run *run)
{
    run_fail(run, run->host.message_span,
             "%s; a state has left the range in which this has a value, and MAX(...) or MIN(...) "
             "would keep it there",
             run->host.message);
}

/* Ends each track's curve, and begins a straight one from its present value. */
static void set_out(Run *run, FlowSystem *system)
{
    for (int32_t i = 0; i < system->state_count; i++)
        flow_bring(run, (int32_t)(system->tracks[i] - run->tracks));
    run->noted_pieces->count = 0;
    for (int32_t i = 0; i < system->track_count; i++) {
        Track *track = system->tracks[i];
        variable_count_curve(run, track->variable);
        Followed followed = {.code = track->code, .mover = run->nobody};
        double value = following_begin(run, &followed);
        track->first_piece = followed.first_piece;
        track->piece_count = followed.piece_count;
        if (i < system->state_count)
            curve_set_straight(&track->curve, run->now, run->cells[track->cell], value);
        else
            curve_set_straight(&track->curve, run->now, value, 0);
        if (!(fabs(track->curve.first) + fabs(value) < LARGEST_VALUE))
            fail_blown_up(run, track);
    }
}

static void slope_variables(Run *run, Foresight *foresight)
{
    const FlowSystem *system = ((Attempt *)foresight)->system;
    double start = run->now;
    run->now = 0x1p30 * (start + 1);
    for (int32_t i = system->state_count; i < system->track_count; i++) {
        Track *track = system->tracks[i];
        Followed followed = following_track(run, track);
        track->curve.slope =
            (following_value(run, &followed) - track->curve.first) / (run->now - start);
    }
}

/* The error that rounding alone may give. A state that is hard to follow near 0, as a draining
   tank's is, need not be followed far below its peak. */
static double noise_of(const Attempt *attempt, int32_t i, double magnitude)
{
    double depth = attempt->refusals > 1 ? 1e-18 : 1e-50;
    double of_rate = fmin(attempt->passages[i].sensitivity * attempt->span, attempt->largest);
    return fmin(1e-13, attempt->tolerance) * magnitude + 8 * DBL_EPSILON * of_rate +
           depth * attempt->system->tracks[i]->peak + attempt->rate_noise * attempt->span + 1e-100;
}

/* An error must be small beside the change too, or a state would overshoot the value that it only
   nears. Once all of them change by little more than noise, they rest. */
static void fit_states(Attempt *attempt)
{
    const FlowSystem *system = attempt->system;
    attempt->is_at_rest = true;
    for (int32_t i = 0; i < system->integrated_count; i++) {
        const Passage *passage = &attempt->passages[i];
        Curve *curve = &system->tracks[i]->curve;
        curve_fit(curve, attempt->start, attempt->span, passage->values);
        double magnitude = magnitude_of(passage->values), change = curve_reach(curve);
        double noise = noise_of(attempt, i, magnitude);
        double strain = (passage->error + curve_error(curve)) /
                        (fmin(attempt->tolerance * magnitude, 1e-6 * change) + noise);
        attempt->is_at_rest &= change <= 10 * noise;
        if (!(strain <= attempt->state_strain)) {
            attempt->state_strain = isnan(strain) ? INFINITY : strain;
            attempt->worst = system->tracks[i];
            attempt->worst_error = passage->error + curve_error(curve);
        }
    }
    for (int32_t i = 0; i < system->integrated_count; i++) {
        Track *track = system->tracks[i];
        track->shown_at = NAN;
        if (attempt->is_at_rest)
            curve_set_straight(&track->curve, attempt->start, attempt->passages[i].values[0], 0);
    }
}

static void fit_variable(Run *run, Attempt *attempt, Track *track)
{
    Followed followed = following_track(run, track);
    double values[CURVE_POINTS] = {track->curve.first};
    for (int point = 1; point < CURVE_POINTS; point++) {
        run->now = attempt->start + attempt->span * CURVE_SHARES[point];
        values[point] = following_value(run, &followed);
    }
    curve_fit(&track->curve, attempt->start, attempt->span, values);
    double allowed = attempt->tolerance * fmax(magnitude_of(values), 1e-3 * track->peak) +
                     1e-14 * attempt->largest + DBL_MIN;
    double strain = curve_error(&track->curve) / allowed;
    if (attempt->minds_variables && !(strain <= attempt->variable_strain))
        attempt->variable_strain = isnan(strain) ? INFINITY : strain;
}

static void try_span(Run *run, Foresight *foresight)
{
    Attempt *attempt = (Attempt *)foresight;
    const FlowSystem *system = attempt->system;
    attempt->state_strain = attempt->variable_strain = 0;
    if (system->integrated_count) {
        steppers_integrate(run, system, attempt->stepper, attempt->span);
        fit_states(attempt);
    }
    for (int32_t i = system->state_count; i < system->track_count && attempt->state_strain <= 1;
         i++)
        fit_variable(run, attempt, system->tracks[i]);
}

static void probe(Run *run, Foresight *foresight)
{
    Attempt *attempt = (Attempt *)foresight;
    attempt->fastest = steppers_probe(run, attempt->system, attempt->stepper != STEPPER_CHEAP);
}

/* A system is stiff when its longest step outlasts its fastest motion. The implicit method solves
   for all the states at once, so a large system must stay so for longer before that pays. */
static void choose_stepper(Run *run, Attempt *attempt, Pace pace)
{
    FlowSystem *system = attempt->system;
    attempt->passages = steppers_passages(run, system);
    for (int32_t i = 0; i < system->integrated_count; i++)
        attempt->passages[i] = (Passage){.values = {system->tracks[i]->curve.first}};
    attempt->stepper = pace == PACE_FRESH ? STEPPER_CHEAP : STEPPER_ACCURATE;
    attempt->foresight.look = probe;
    following_look_ahead(run, &attempt->foresight);
    if (pace == PACE_FRESH)
        return;
    double longest_step = attempt->span * (0.5 - CURVE_SHARES[CURVE_DEGREE / 2 - 1]);
    double count = system->integrated_count;
    if (attempt->fastest * longest_step <= 1)
        system->stiff_stretches = 0;
    else if (system->stiff_stretches < 3 + count * count / 20)
        system->stiff_stretches++;
    else
        attempt->stepper = STEPPER_IMPLICIT;
}

static double growth_for(const Attempt *attempt, double strain)
{
    double order = attempt->stepper == STEPPER_CHEAP ? 5 : CURVE_DEGREE;
    return fmax(0.1, fmin(4, 0.85 * pow(strain, -1 / order)));
}

/* A pulse in time could fall between the points of too long a stretch. */
static double longest_span(const Run *run, const FlowSystem *system)
{
    double length = run->setup.control.length;
    if (system->uses_clock && length > 0 && length < INFINITY)
        return length / FEWEST_STRETCHES_WITH_CLOCK;
    return fmax(1e9, 1e-3 * run->now);
}

/* At the clock's own resolution. It is let through if it is wrong only beside its own tiny size. */
static void force_or_fail(Run *run, const Attempt *attempt, bool has_values)
{
    if (!has_values)
        fail_out_of_range(run);
    for (int32_t i = 0; i < attempt->system->integrated_count; i++) {
        const Track *track = attempt->system->tracks[i];
        if (!(attempt->passages[i].error + curve_error(&track->curve) <=
              attempt->tolerance * track->peak + 1e-20))
            fail_blown_up(run, attempt->worst);
    }
}

/* A rate that is the small difference of larger terms, as 1-COS(CUR.TIME) is at first, keeps their
   rounding however short the stretch. */
static bool has_met_noise(Attempt *attempt, double earlier_strain)
{
    const double noise = 16 * DBL_EPSILON;
    if (attempt->rate_noise > 0 || attempt->state_strain <= 1 ||
        attempt->state_strain < earlier_strain / 2 || attempt->worst_error > noise * attempt->span)
        return false;
    attempt->rate_noise = noise;
    return true;
}

/* Gives the span to try next time. A variable that is all noise must not hold the states up. */
static double find_span(Run *run, Attempt *attempt)
{
    double shortest = fmax(64 * DBL_EPSILON * run->now, 1e-100), fit_for_states = 0;
    double first = attempt->span, earlier_strain = INFINITY;
    attempt->foresight.look = try_span;
    for (int variable_tries = 0;;) {
        attempt->span = run->now + fmax(attempt->span, shortest) - run->now;
        bool has_values = following_look_ahead(run, &attempt->foresight);
        attempt->has_met_error |= !has_values;
        double strain =
            has_values ? fmax(attempt->state_strain, attempt->variable_strain) : INFINITY;
        if (strain <= 1)
            return attempt->span * growth_for(attempt, strain);
        if (has_values && has_met_noise(attempt, earlier_strain)) {
            attempt->span = first;
            continue;
        }
        earlier_strain = strain;
        attempt->refusals++;
        if (attempt->span < 2 * shortest && (!has_values || attempt->state_strain > 1)) {
            force_or_fail(run, attempt, has_values);
            return attempt->span;
        }
        if (has_values && attempt->state_strain <= 1 && !variable_tries++)
            fit_for_states = attempt->span;
        attempt->span *= growth_for(attempt, strain);
        if (variable_tries > MOST_TRIES_FOR_VARIABLES && attempt->minds_variables) {
            attempt->minds_variables = false;
            attempt->span = fit_for_states;
        }
    }
}

/* A curve that is exact would grow ever longer, and lose the digits of the part that is used. */
static double first_span(const Run *run, FlowSystem *system, Pace pace)
{
    double used = run->now - system->start, *span = &system->spans[pace];
    if (pace == PACE_STEADY)
        *span = fmin(*span, 8 * used);
    else if (run->now > 0)
        *span = fmin(*span, fmax(8 * used, *span / 16));
    system->start = run->now;
    return fmin(*span, longest_span(run, system));
}

/* A state that keeps touching the edge of where its rate has a value would creep on for ever. */
static void check_progress(Run *run, const Attempt *attempt)
{
    FlowSystem *system = attempt->system;
    if (attempt->span > 1e-6 * run->now)
        system->faulty_stretches = 0;
    else if (attempt->has_met_error && ++system->faulty_stretches > MOST_FAULTY_STRETCHES)
        fail_out_of_range(run);
}

/* Where a rate is infinitely steep, as a root is at 0, the stretches stay short though nothing
   moves. A slow drift would let them grow, and so would the implicit method. */
static void rest_if_stuck(Run *run, const Attempt *attempt)
{
    FlowSystem *system = attempt->system;
    bool is_stuck = attempt->is_at_rest && !system->uses_clock && !system->stiff_stretches &&
                    system->integrated_count == system->state_count;
    system->resting_stretches = is_stuck ? system->resting_stretches + 1 : 0;
    if (system->resting_stretches < MOST_RESTING_STRETCHES)
        return;
    for (int32_t i = system->state_count; i < system->track_count; i++)
        curve_set_straight(&system->tracks[i]->curve, run->now, system->tracks[i]->curve.first, 0);
    system->end = run->now + longest_span(run, system);
}

static void bend_curves(Run *run, FlowSystem *system, Pace pace)
{
    Attempt attempt = {.system = system,
                       .start = run->now,
                       .span = first_span(run, system, pace),
                       .tolerance = fmax(run->model->tolerance * TOLERANCE_SHARE, 1e-14),
                       .minds_variables = true};
    for (int32_t i = 0; i < system->track_count; i++) {
        Track *track = system->tracks[i];
        track->peak = fmax(track->peak, fabs(track->curve.first));
        if (i < system->state_count)
            attempt.largest = fmax(attempt.largest, fabs(track->curve.first));
    }
    if (system->integrated_count)
        choose_stepper(run, &attempt, pace);
    system->spans[pace] = find_span(run, &attempt);
    check_progress(run, &attempt);
    system->end = run->now + attempt.span;
    rest_if_stuck(run, &attempt);
}

void stretch_begin(Run *run, FlowSystem *system, Pace pace)
{
    set_out(run, system);
    if (pace == PACE_FRESH)
        system->resting_stretches = 0;
    system->end = INFINITY;
    system->ends_in_crossing = system->is_brief = false;
    system->end_blamed = (int32_t)(system->tracks[0] - run->tracks);
    if (!system->is_straight) {
        bend_curves(run, system, pace);
    } else if (system->track_count > system->state_count) {
        Attempt attempt = {.foresight.look = slope_variables, .system = system};
        following_look_ahead(run, &attempt.foresight);
    }
    for (int32_t i = 0; i < system->track_count && run->noted_pieces->count; i++) {
        Followed followed = following_track(run, system->tracks[i]);
        Crossing crossing =
            crossing_find(run, &followed, (CrossingSearch){system->end, system->is_straight, NAN});
        if (crossing.time == INFINITY)
            continue;
        system->end = crossing.time;
        system->ends_in_crossing = true;
        system->is_brief = crossing.is_brief;
        if (i < system->state_count)
            system->end_blamed = (int32_t)(system->tracks[i] - run->tracks);
    }
}
