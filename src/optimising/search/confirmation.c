#include "src/optimising/search/confirmation.h"

#include "src/optimising/search/climb.h"

#include <gsl/gsl_cdf.h>

enum {
    LEAST_FRESH = 2,
    WANTED_FRESH = 30, /* for Student's interval to suit a skewed output */
    AMPLE_FRESH = 200,
    MOST_FRESH = 10000,
    MOST_FOR_NEIGHBOUR = 50,
};
/* Of the budget. */
static const double WINNER_SHARE = 0.07, MOST_WINNER_SHARE = 0.25;
static const double NEIGHBOURS_SHARE = 0.05, MOST_NEIGHBOURS_SHARE = 0.2;
/* A limit that the search found so many standard errors off is all but sure to be decided. */
static const double DECISIVE = 5;

static double winner_reserve(const Problem *problem, double budget, bool is_limited)
{
    if (!problem->is_random)
        return LEAST_FRESH;
    double share = fmin(WINNER_SHARE * budget, AMPLE_FRESH);
    if (is_limited)
        share = fmin(share + WINNER_SHARE * budget, MOST_FRESH);
    return floor(fmax(share, fmin(MOST_WINNER_SHARE * budget, WANTED_FRESH)));
}

/* For each neighbour; 0 if the budget is too small for them. */
static int32_t neighbour_reserve(const Problem *problem, double budget)
{
    double sides = 2 * (double)problem->space.count;
    double each = fmin(fmax(NEIGHBOURS_SHARE * budget / sides, LEAST_FRESH), MOST_FOR_NEIGHBOUR);
    each = problem->is_random ? floor(each) : 1;
    return each * sides <= MOST_NEIGHBOURS_SHARE * budget ? (int32_t)each : 0;
}

int64_t confirmation_reserve(const Problem *problem, int64_t budget)
{
    return (int64_t)winner_reserve(problem, (double)budget, problem->limit_count > 0) +
           2 * (int64_t)problem->space.count * neighbour_reserve(problem, (double)budget);
}

static int32_t fresh_count(const SearchState *state, int64_t budget, int64_t left)
{
    const Problem *problem = state->problem;
    double count = winner_reserve(problem, (double)budget, false);
    if (problem->limit_count)
        count = fmax(count, fmin(winner_reserve(problem, (double)budget, true), AMPLE_FRESH));
    for (size_t i = 0; i < problem->limit_count; i++) {
        Moments gap = archive_moments(state->leader, OUTPUT_FIRST_LIMIT + i);
        if (gap.sd > 0)
            count = fmax(count, fmin(pow(DECISIVE * gap.sd / gap.mean, 2), MOST_FRESH));
    }
    return (int32_t)fmin(count, (double)left);
}

Interval confirmation_interval(Moments moments, double confidence)
{
    Interval interval = {(int64_t)moments.n, moments.mean, NAN, NAN};
    if (moments.n > 1) {
        interval.sd = moments.sd;
        interval.half_width = moments.sd == 0
                                  ? 0
                                  : gsl_cdf_tdist_Qinv((1 - confidence) / 2, moments.n - 1) *
                                        moments.sd / sqrt(moments.n);
    }
    return interval;
}

/* Where nothing is random, one replication is as good as many. */
static Interval interval_of(const Problem *problem, Moments moments, double confidence)
{
    Interval interval = confirmation_interval(moments, confidence);
    if (!problem->is_random && interval.n == 1)
        interval.sd = interval.half_width = 0;
    return interval;
}

static Verdict verdict_on(const SearchState *state, const Trial *trial, size_t limit, Interval gap)
{
    Relation relation = state->problem->limits[limit].relation;
    if (!gap.n)
        return archive_excuses(&state->archive, trial, limit) ? VERDICT_NO_VALUE : VERDICT_FAILS;
    if (problem_excess(relation, gap.mean, gap.half_width) <= 0)
        return VERDICT_HOLDS;
    return problem_excess(relation, gap.mean, -gap.half_width) > 0 ? VERDICT_FAILS
                                                                   : VERDICT_TOO_CLOSE;
}

static bool meets_in_all(Limit limit, Moments searched, Moments fresh)
{
    double total = (searched.n > 0 ? searched.n * searched.mean : 0) + fresh.n * fresh.mean;
    return problem_excess(limit.relation, total / (searched.n + fresh.n), 0) <= 0;
}

static void judge_winner(const SearchState *state, const Trial *measured, double confidence,
                         Decision *decision)
{
    const Problem *problem = state->problem;
    Interval *outputs = ARENA_NEW(&decision->arena, Interval, problem_output_count(problem));
    Verdict *verdicts = ARENA_NEW(&decision->arena, Verdict, problem->limit_count);
    for (size_t k = 0; k < problem_output_count(problem); k++)
        outputs[k] = interval_of(problem, archive_moments(measured, k), confidence);
    decision->is_feasible = true;
    for (size_t i = 0, k = OUTPUT_FIRST_LIMIT; i < problem->limit_count; i++, k++) {
        verdicts[i] = verdict_on(state, measured, i, outputs[k]);
        if (verdicts[i] == VERDICT_FAILS ||
            (verdicts[i] == VERDICT_TOO_CLOSE &&
             !meets_in_all(problem->limits[i], archive_moments(state->leader, k),
                           archive_moments(measured, k))))
            decision->is_feasible = false;
    }
    decision->outputs = outputs;
    decision->verdicts = verdicts;
}

/* The winner's gap is well known, so a neighbour's is that and the change from it. */
static void judge_limits(const SearchState *state, const Archive *fresh, const Trial *trial,
                         double confidence, const Decision *decision, Neighbour *neighbour)
{
    const Problem *problem = fresh->problem;
    double nearest = -INFINITY;
    for (size_t i = 0, k = OUTPUT_FIRST_LIMIT; i < problem->limit_count; i++, k++) {
        Interval gap = interval_of(
            problem, archive_difference(fresh, trial, fresh->trials.items[0], k), confidence);
        gap.mean += decision->outputs[k].mean;
        gap.half_width = hypot(gap.half_width, decision->outputs[k].half_width);
        if (!gap.n)
            gap = interval_of(problem, archive_moments(trial, k), confidence);
        Verdict verdict = verdict_on(state, trial, i, gap);
        double nearness = gap.mean / fmax(decision->outputs[k].sd, FLT_MIN);
        if (verdict > neighbour->verdict || (verdict == neighbour->verdict && nearness > nearest)) {
            neighbour->verdict = verdict;
            neighbour->limit = i;
            neighbour->gap = gap;
            nearest = nearness;
        }
    }
}

static void try_neighbours(SearchState *state, Archive *fresh, int32_t replications,
                           double confidence, Decision *decision)
{
    const Problem *problem = state->problem;
    const Space *space = &problem->space;
    const Trial *winner = fresh->trials.items[0];
    size_t *dimensions = memory_zeroed(2 * space->count + 1, sizeof *dimensions);
    double *place = memory_zeroed(space->count, sizeof *place);
    for (size_t side = 0; side < 2 * space->count; side++) {
        size_t i = side / 2;
        double step =
            space_round_step(&space->dimensions[i], winner->place[i]) * (side % 2 ? 1 : -1);
        if (climb_step_from(state, winner, i, step, place) && !archive_find(fresh, place))
            dimensions[archive_trial(fresh, place)->number] = i;
    }
    fresh->purpose = PURPOSE_NEIGHBOUR;
    archive_replicate(fresh, fresh->trials.items + 1, fresh->trials.count - 1, replications);
    for (size_t i = 1; i < fresh->trials.count && !fresh->is_stopped; i++) {
        const Trial *trial = fresh->trials.items[i];
        if (!trial->replications && !trial->has_failed)
            continue;
        Neighbour neighbour = {
            .dimension = dimensions[i],
            .values = arena_copy(&decision->arena, trial->values, space->count, sizeof(double)),
            .mishap =
                trial->overload > 0 && !decision->allows_overload ? MISHAP_OVERLOAD : MISHAP_NONE,
            .difference = interval_of(
                problem, archive_difference(fresh, trial, winner, OUTPUT_OBJECTIVE), confidence)};
        if (trial->has_failed)
            neighbour.mishap = MISHAP_FAILURE;
        else
            judge_limits(state, fresh, trial, confidence, decision, &neighbour);
        VECTOR_PUSH(&decision->neighbours, neighbour);
    }
    free(place);
    free(dimensions);
}

bool confirmation_run(SearchState *state, int64_t budget, double confidence, Decision *decision)
{
    Problem *problem = state->problem;
    Archive fresh = {.problem = problem,
                     .purpose = PURPOSE_WINNER,
                     .allowance = budget - decision->replications};
    int32_t each = neighbour_reserve(problem, (double)budget);
    int64_t left = fresh.allowance - 2 * (int64_t)problem->space.count * each;
    Trial *winner = archive_trial(&fresh, state->leader->place);
    archive_replicate(&fresh, &winner, 1,
                      fresh_count(state, budget, left < LEAST_FRESH ? fresh.allowance : left));
    bool has_failed = winner->has_failed;
    if (!has_failed) {
        decision->is_fresh = winner->replications >= LEAST_FRESH;
        judge_winner(state, decision->is_fresh ? winner : state->leader, confidence, decision);
        if (each && decision->is_fresh && !state->archive.is_stopped)
            try_neighbours(state, &fresh, each, confidence, decision);
    }
    decision->replications += fresh.spent;
    decision->is_stopped |= fresh.is_stopped;
    archive_free(&fresh);
    return !has_failed;
}
