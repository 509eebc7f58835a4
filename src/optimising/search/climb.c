#include "src/optimising/search/climb.h"

#include "lang/base/bounds.h"
#include "src/optimising/search/proposals.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

enum {
    LEAST_REPLICATIONS = 2, /* to have any measure of the noise */
    FEW_DIMENSIONS = 6,
    FEW_VALUES = 8,
    MOST_RACERS = 3,
    SPARE_ROUNDS = 4, /* of a race, for others when its leaders fall */
    MANY_MOVES = 5,
    MOST_RESCUES = 8, /* in one race */
    LEAST_SURE_REPLICATIONS = 8,
    MOST_IDLE_TURNS = 50, /* that cost no run, and so could go on for good */
};
/* In standard errors. */
static const double CLEAR = 3, FAINT = 1;
/* Just under a half, so that 3 becomes 1. */
static const double SHORTER = 0.49;
static const double WIDEST_SHARE = 0.25;
/* In the finest steps. Rounding to it leaves a round step round. */
static const double GRAIN_OF_STEP = 20;
/* Noise falls as the root of the replications, and a step's effect near an optimum as its square.
 */
static const double SHRINK_OF_PROMOTION = 0.8;

/* How many times as many replications a centre has as its neighbours. Whether a limit is met rests
   on the centre's own, and they cost little beside those of many neighbours. */
static int32_t advantage(const Problem *problem)
{
    int32_t few = problem->space.count <= FEW_DIMENSIONS ? 2 : 4;
    return problem->limit_count ? 2 * few : few;
}

static double fitting_step(const Dimension *dimension, double coordinate, double step)
{
    step = fmin(step, WIDEST_SHARE * space_width(dimension));
    return fmax(dimension->values ? round(step) : step, space_finest_step(dimension, coordinate));
}

Climb climb_new(const SearchState *state, Trial *start, double share)
{
    const Problem *problem = state->problem;
    Climb climb = {.centre = start,
                   .level = problem->is_random ? LEAST_REPLICATIONS * advantage(problem) : 1,
                   .steps = memory_zeroed(problem->space.count, sizeof(double)),
                   .headings = memory_zeroed(problem->space.count, sizeof(double))};
    for (size_t i = 0; i < problem->space.count; i++) {
        const Dimension *dimension = &problem->space.dimensions[i];
        climb.steps[i] = fitting_step(dimension, start->place[i], share * space_width(dimension));
    }
    return climb;
}

void climb_free(Climb *climb)
{
    free(climb->steps);
    free(climb->headings);
}

Vicinity climb_vicinity(const Climb *climb)
{
    return (Vicinity){climb->centre, climb->steps, climb->noise};
}

bool climb_step_from(SearchState *state, const Trial *centre, size_t dimension, double step,
                     double *place)
{
    const Space *space = &state->problem->space;
    memcpy(place, centre->place, space->count * sizeof *place);
    const Dimension *along = &space->dimensions[dimension];
    place[dimension] =
        space_snap(along, place[dimension] + step,
                   fmin(fabs(step), GRAIN_OF_STEP * space_finest_step(along, place[dimension])));
    /* With the same partner in every exchange, the surface can work out all the other pairs. */
    return place[dimension] != centre->place[dimension] &&
           rules_mend(&state->book, place, dimension, centre->number % space->count);
}

typedef struct {
    SearchState *state;
    Climb *climb;
    int32_t replications; /* that a design gets at first */
    Trial **sides;        /* down and up in each dimension; NULL where there is none */
    bool *is_due;         /* each of those, to be tried */
    bool *has_adjusted;   /* each step, which then may not grow again at this level */
    double *place;
    Trials tried; /* in this turn */
} Ascent;

static int32_t first_replications(const SearchState *state, const Climb *climb)
{
    const Problem *problem = state->problem;
    int64_t wanted = climb->centre->replications / advantage(problem);
    int64_t affordable = archive_left(&state->archive) / (int64_t)(3 * problem->space.count + 3);
    int32_t count = (int32_t)(wanted < affordable ? wanted : affordable);
    return problem->is_random ? greatest(count, LEAST_REPLICATIONS) : 1;
}

static bool poll(Ascent *ascent)
{
    SearchState *state = ascent->state;
    ascent->tried.count = 0;
    for (size_t side = 0; side < 2 * state->problem->space.count; side++) {
        size_t i = side / 2;
        double step = side % 2 ? ascent->climb->steps[i] : -ascent->climb->steps[i];
        if (ascent->is_due[side] && !ascent->sides[side] &&
            climb_step_from(state, ascent->climb->centre, i, step, ascent->place))
            ascent->sides[side] = archive_trial(&state->archive, ascent->place);
        archive_list(&ascent->tried, ascent->sides[side]);
    }
    return archive_replicate(&state->archive, ascent->tried.items, ascent->tried.count,
                             ascent->replications);
}

static double error_of(Moments moments)
{
    return moments.sd / sqrt(moments.n);
}

static void measure_noise(Ascent *ascent)
{
    const Archive *archive = &ascent->state->archive;
    const Problem *problem = archive->problem;
    double *ratios = memory_zeroed(ascent->tried.count, sizeof *ratios);
    size_t count = 0;
    for (size_t i = 0; i < ascent->tried.count; i++) {
        double least_ratio = INFINITY;
        for (size_t k = 0; k < problem_output_count(problem); k++) {
            Moments change =
                archive_difference(archive, ascent->tried.items[i], ascent->climb->centre, k);
            if (change.sd > 0)
                least_ratio =
                    fmin(least_ratio, change.sd / fmax(fabs(change.mean), error_of(change)));
        }
        if (isfinite(least_ratio))
            ratios[count++] = least_ratio;
    }
    ascent->climb->noise = count ? gsl_stats_median(ratios, 1, count) : 0;
    free(ratios);
}

static size_t count_moves(const Ascent *ascent, const Trial *trial)
{
    size_t moves = 0;
    for (size_t i = 0; i < ascent->state->problem->space.count; i++)
        moves += trial->place[i] != ascent->climb->centre->place[i];
    return moves;
}

/* One bad move among many should not cost all the good ones. So if the entrant with the best
   objective breaks a limit, it enters again without what is to blame. */
static bool rescue_boldest(Ascent *ascent)
{
    SearchState *state = ascent->state;
    const Trial *centre = ascent->climb->centre, *boldest = NULL;
    Merit best = {.grade = GRADE_USELESS};
    double lowest = archive_moments(centre, OUTPUT_OBJECTIVE).mean;
    for (size_t i = 0; i < ascent->tried.count; i++) {
        Merit merit = merit_of(&state->yardstick, ascent->tried.items[i], centre);
        double objective = merit.grade == GRADE_FEASIBLE ? merit.amount : merit.tie;
        if (merit.grade != GRADE_USELESS && objective < lowest) {
            lowest = objective;
            best = merit;
            boldest = ascent->tried.items[i];
        }
    }
    if (!boldest || best.grade == GRADE_FEASIBLE || count_moves(ascent, boldest) < MANY_MOVES)
        return false;
    Trial *safer = proposals_retreat(
        state, (Request){climb_vicinity(ascent->climb), INT32_MAX, false}, boldest);
    for (size_t i = 0; safer && i < ascent->tried.count; i++)
        if (ascent->tried.items[i] == safer)
            return false;
    for (size_t i = 0; safer && i < ascent->tried.count; i++)
        if (ascent->tried.items[i] == boldest)
            ascent->tried.items[i] = safer;
    return safer && archive_replicate(&state->archive, &safer, 1, boldest->replications);
}

/* Gives more replications to those that seem better than the centre, until one has proved it on as
   many as the centre has. NULL if none does. */
static Trial *race(Ascent *ascent)
{
    SearchState *state = ascent->state;
    const Trial *centre = ascent->climb->centre;
    Merit bar = merit_of(&state->yardstick, centre, centre);
    const Trials *field = &ascent->tried;
    Ranked *ranked = memory_zeroed(field->count, sizeof *ranked);
    int rounds = SPARE_ROUNDS + ilogb(centre->replications) - ilogb(ascent->replications);
    Trial *winner = NULL;
    for (size_t room = MOST_RACERS, rescues = 0;; room -= room > 1) {
        while (rescues < MOST_RESCUES && rescue_boldest(ascent))
            rescues++;
        size_t count = 0;
        for (size_t i = 0; i < field->count; i++) {
            ranked[count] =
                (Ranked){field->items[i], merit_of(&state->yardstick, field->items[i], centre)};
            count += merit_is_better(ranked[count].merit, bar);
        }
        merit_sort(ranked, count);
        if (count && ranked->trial->replications >= centre->replications)
            winner = ranked->trial;
        if (!count || winner || rounds-- <= 0)
            break;
        Trial *racers[MOST_RACERS];
        int32_t targets[MOST_RACERS];
        for (size_t i = 0; i < least_size(count, room); i++) {
            racers[i] = ranked[i].trial;
            targets[i] = least(2 * racers[i]->replications, centre->replications);
        }
        if (!archive_replicate_each(&state->archive, racers, targets, least_size(count, room)))
            break;
    }
    free(ranked);
    return winner;
}

static void forget_sides(Ascent *ascent, size_t dimension)
{
    ascent->sides[2 * dimension] = ascent->sides[2 * dimension + 1] = NULL;
}

/* By how many standard errors it is worse than the centre. NaN if chance has no say in that. */
static double inferiority(const SearchState *state, const Trial *side, const Trial *centre)
{
    const Problem *problem = state->problem;
    if (!side || side->has_failed || side->overload > centre->overload)
        return NAN;
    bool seeks_feasibility = merit_of(&state->yardstick, centre, centre).grade != GRADE_FEASIBLE;
    Moments change = archive_difference(&state->archive, side, centre, OUTPUT_OBJECTIVE);
    if (!seeks_feasibility && change.sd == 0 && change.mean > 0)
        return NAN;
    double most = change.sd > 0 && !seeks_feasibility ? change.mean / error_of(change) : NAN;
    for (size_t i = 0, k = OUTPUT_FIRST_LIMIT; i < problem->limit_count; i++, k++) {
        Moments gap = archive_moments(centre, k);
        change = archive_difference(&state->archive, side, centre, k);
        double excess = problem_excess(problem->limits[i].relation, gap.mean + change.mean,
                                       state->yardstick.caution * gap.sd);
        double error = hypot(error_of(gap), error_of(change));
        if (change.n > 0 && (change.mean != 0 || change.sd > 0))
            most = fmax(most, fmin(excess, fabs(change.mean)) / error);
    }
    return most;
}

/* Halves the step if it is clearly too long, and doubles it if noise drowns what it does. Gives
   whether it changed. */
static bool adjust_step(Ascent *ascent, size_t i)
{
    Climb *climb = ascent->climb;
    const Problem *problem = ascent->state->problem;
    double clarity = fmax(inferiority(ascent->state, ascent->sides[2 * i], climb->centre),
                          inferiority(ascent->state, ascent->sides[2 * i + 1], climb->centre));
    double factor = !problem->is_random || !(clarity < CLEAR) ? SHORTER : 1;
    if (factor == 1 && clarity < FAINT && !ascent->has_adjusted[i])
        factor = 2;
    double step = fitting_step(&problem->space.dimensions[i], climb->centre->place[i],
                               factor * climb->steps[i]);
    if (fabs(step - climb->steps[i]) < climb->steps[i] / 10)
        return false;
    climb->steps[i] = step;
    climb->headings[i] = 0;
    ascent->has_adjusted[i] = true;
    forget_sides(ascent, i);
    return true;
}

static bool adjust_steps(Ascent *ascent)
{
    bool has_changed = false;
    for (size_t i = 0; i < ascent->state->problem->space.count; i++)
        has_changed |= adjust_step(ascent, i);
    return has_changed;
}

static bool is_sure(const Ascent *ascent)
{
    const Trial *centre = ascent->climb->centre;
    const Problem *problem = ascent->state->problem;
    if (problem->is_random && ascent->replications < LEAST_SURE_REPLICATIONS)
        return false;
    for (size_t i = 0; problem->is_random && i < 2 * problem->space.count; i++) {
        if (!(inferiority(ascent->state, ascent->sides[i], centre) < CLEAR))
            continue;
        Moments change =
            archive_difference(&ascent->state->archive, ascent->sides[i], centre, OUTPUT_OBJECTIVE);
        if (!(CLEAR * error_of(change) - change.mean < merit_trifle(centre)))
            return false;
    }
    return true;
}

/* Whether no step along it seems better. */
static bool is_at_rest(const Ascent *ascent, size_t dimension)
{
    const Yardstick *yardstick = &ascent->state->yardstick;
    const Trial *centre = ascent->climb->centre;
    for (size_t side = 2 * dimension; side <= 2 * dimension + 1; side++)
        if (ascent->sides[side] && merit_is_better(merit_of(yardstick, ascent->sides[side], centre),
                                                   merit_of(yardstick, centre, centre)))
            return false;
    return true;
}

/* Among many dimensions, only those that moved or have a new step are due, and the former only
   onward: the surface still knows the rest. */
static void move_to(Ascent *ascent, Trial *winner)
{
    Climb *climb = ascent->climb;
    const Space *space = &ascent->state->problem->space;
    for (size_t i = 0; i < space->count; i++) {
        double heading = (winner->place[i] - climb->centre->place[i]) / climb->steps[i];
        bool is_polled = ascent->is_due[2 * i] || ascent->is_due[2 * i + 1];
        bool is_new = space->count > FEW_DIMENSIONS && heading == 0 && is_polled &&
                      is_at_rest(ascent, i) && adjust_step(ascent, i);
        /* Two whole steps the same way show that the steps are too short. */
        bool speeds_up = heading * climb->headings[i] > 0.9;
        if (speeds_up)
            climb->steps[i] =
                fitting_step(&space->dimensions[i], winner->place[i], 2 * climb->steps[i]);
        climb->headings[i] = speeds_up ? 0 : heading;
        is_new |= heading != 0 && (space->count <= FEW_DIMENSIONS || fabs(heading) < 1);
        ascent->is_due[2 * i] = is_new || heading < 0;
        ascent->is_due[2 * i + 1] = is_new || heading > 0;
        forget_sides(ascent, i);
    }
    bool was_leader = ascent->state->leader == climb->centre;
    climb->centre = winner;
    winner->was_centre = true;
    if (was_leader)
        state_lead_with(ascent->state, winner);
    else
        state_consider(ascent->state, winner);
}

/* A few values may be policies, in no order, so before it gives up it tries all that are not
   clearly worse. */
static void add_other_values(Ascent *ascent)
{
    SearchState *state = ascent->state;
    const Trial *centre = ascent->climb->centre;
    for (size_t i = 0; i < state->problem->space.count; i++) {
        const Dimension *dimension = &state->problem->space.dimensions[i];
        for (int at = 0; dimension->values && dimension->high < FEW_VALUES && at <= dimension->high;
             at++) {
            if (!climb_step_from(state, centre, i, at - centre->place[i], ascent->place))
                continue;
            Trial *trial = archive_trial(&state->archive, ascent->place);
            if (!trial->replications || inferiority(state, trial, centre) < CLEAR)
                archive_list(&ascent->tried, trial);
        }
    }
}

static bool meets_another(const Ascent *ascent, const Climb *others, size_t count)
{
    const Climb *climb = ascent->climb;
    const Yardstick *yardstick = &ascent->state->yardstick;
    size_t dimensions = ascent->state->problem->space.count;
    for (const Climb *other = others; other < others + count; other++) {
        size_t i = 0;
        while (i < dimensions &&
               fabs(other->centre->place[i] - climb->centre->place[i]) <= climb->steps[i])
            i++;
        if (i == dimensions && !merit_is_better(merit_of(yardstick, climb->centre, other->centre),
                                                merit_of(yardstick, other->centre, other->centre)))
            return true;
    }
    return false;
}

/* The turns in which it tries long shots, before it gives up. */
static size_t patience(const Problem *problem)
{
    return least_size(problem->space.count / 2, 3);
}

static bool all_are_due(Ascent *ascent)
{
    bool were_due = true;
    for (size_t i = 0; i < 2 * ascent->state->problem->space.count; i++) {
        were_due &= ascent->is_due[i];
        ascent->is_due[i] = true;
    }
    return were_due;
}

static bool ascend(Ascent *ascent, const Climb *others, size_t other_count)
{
    SearchState *state = ascent->state;
    Archive *archive = &state->archive;
    Climb *climb = ascent->climb;
    all_are_due(ascent);
    for (size_t misses = 0, idle = 0; idle < MOST_IDLE_TURNS;) {
        if (meets_another(ascent, others, other_count))
            return false;
        climb->was_feasible |=
            merit_of(&state->yardstick, climb->centre, climb->centre).grade == GRADE_FEASIBLE;
        int64_t spent = archive->spent;
        if (!poll(ascent))
            break;
        measure_noise(ascent);
        proposals_add(state, (Request){climb_vicinity(climb), ascent->replications, misses > 0},
                      &ascent->tried);
        if (misses == 1)
            add_other_values(ascent);
        bool has_room = archive_replicate(archive, ascent->tried.items, ascent->tried.count,
                                          ascent->replications);
        Trial *winner = race(ascent);
        idle += archive->spent == spent;
        if (winner) {
            move_to(ascent, winner);
            misses = 0;
        } else if (!has_room || (all_are_due(ascent) && !adjust_steps(ascent) &&
                                 ++misses > patience(state->problem))) {
            climb->is_sure = has_room && is_sure(ascent);
            break;
        }
    }
    return true;
}

bool climb_run(SearchState *state, Climb *climb, const Climb *others, size_t other_count)
{
    size_t count = state->problem->space.count;
    climb->is_sure = false;
    climb->centre->was_centre = true;
    if (!archive_replicate(&state->archive, &climb->centre, 1, climb->level))
        return true;
    state_consider(state, climb->centre);
    Ascent ascent = {.state = state,
                     .climb = climb,
                     .replications = first_replications(state, climb),
                     .sides = memory_zeroed(2 * count, sizeof(Trial *)),
                     .is_due = memory_zeroed(2 * count, sizeof(bool)),
                     .has_adjusted = memory_zeroed(count, sizeof(bool)),
                     .place = memory_zeroed(count, sizeof(double))};
    bool is_alone = ascend(&ascent, others, other_count);
    free(ascent.sides);
    free(ascent.is_due);
    free(ascent.has_adjusted);
    free(ascent.place);
    VECTOR_FREE(&ascent.tried);
    return is_alone;
}

void climb_promote(const SearchState *state, Climb *climb)
{
    const Space *space = &state->problem->space;
    climb->level = 2 * greatest(climb->level, climb->centre->replications);
    for (size_t i = 0; i < space->count; i++)
        if (space->dimensions[i].values)
            climb->steps[i] = fmax(floor(SHRINK_OF_PROMOTION * climb->steps[i]), 1);
}
