#include "src/optimising/search/proposals.h"

#include "lang/base/bounds.h"

#include <string.h>

enum { MOST_SHIFTS = 4, LEAST_MOVES = 24, MOVES_FOR_EACH_PAIR = 6, MOST_MOVES = 3000 };
/* In what one step does to a figure. */
static const double FIRST_HEAT = 0.5, LAST_HEAT = 0.03, PENALTY = 3, ROUNDING = 1e-9;
/* Real designs that differ by less than this share of a step are as good as the same. */
static const double SAME_PLACE = 0.04;
static const double OVERLOAD_THRESHOLD = 0.5;

/* No surface is right everywhere, so each proposal trusts it in another way. */
typedef struct {
    size_t most_moved; /* dimensions; 0 for all */
    bool takes_whole_steps;
    double reach;   /* in steps */
    double leeway;  /* how far a limit may seem to fail, in what one step does to it */
    double caution; /* as a multiple of the yardstick's */
} Temper;

static const Temper TEMPERS[] = {
    {0, false, 1, 0, 1},  {0, true, 1, -0.1, 1}, {0, false, 0.5, -0.02, 1}, {2, true, 1, 0.1, 1},
    {3, true, 1, 0.3, 1}, {0, true, 1, 0.15, 1}, {6, true, 1, 0, 1},
};

static const Temper SAFER_TEMPERS[] = {
    {0, false, 1, 0, 1},
    {0, false, 1, 0, 1.5},
    {0, false, 1, -0.1, 2.5},
};

typedef struct {
    size_t dimension;
    double offset;
} Shift;

typedef struct {
    Merit merit;
    double energy;
} Appraisal;

typedef struct {
    SearchState *state;
    Request request;
    const Surface *surface;
    const Trials *listed;
    size_t first_listed;
    Temper temper;
    double *margins; /* of each limit */

    /* Where it stands, and the move that it is trying. */
    double *offsets, *reading, *tried;
    Appraisal here;
    size_t moved;
    Shift undo[MOST_SHIFTS];
    size_t shift_count;

    double *best_offsets, *best_reading, *place, *found;
    Merit best, best_found; /* of all that it met, and of those that may be proposed */
    Merit bar;              /* that a proposal must pass */
    Arena arena;
} Annealing;

static double settled(const Surface *surface, const double *reading, size_t figure)
{
    return fabs(reading[figure]) < ROUNDING * surface->scales[figure] ? 0 : reading[figure];
}

static Appraisal appraise(const Annealing *job, const double *reading)
{
    const Problem *problem = job->state->problem;
    const Yardstick *yardstick = &job->state->yardstick;
    const double *scales = job->surface->scales;
    size_t outputs = problem_output_count(problem);
    double *figures = yardstick->figures, breach = 0, broken = 0;
    figures[OUTPUT_OBJECTIVE] = reading[OUTPUT_OBJECTIVE];
    for (size_t i = 0, k = OUTPUT_FIRST_LIMIT; i < problem->limit_count; i++, k++) {
        figures[k] = problem_excess(problem->limits[i].relation, settled(job->surface, reading, k),
                                    job->margins[i]);
        breach += figures[k] > 0 ? figures[k] / scales[k] : 0;
    }
    double overload = reading[outputs] > OVERLOAD_THRESHOLD ? reading[outputs] : 0;
    breach += yardstick->minds_overload ? overload / scales[outputs] : 0;
    for (size_t i = 0, k = outputs + 1; i < problem->rule_count; i++, k++) {
        double excess = problem_excess(problem->rules[i], settled(job->surface, reading, k), 0);
        broken += excess > 0 ? 1 + excess / scales[k] : 0;
    }
    return (Appraisal){broken > 0 ? (Merit){.grade = GRADE_USELESS}
                                  : merit_of_figures(yardstick, figures, overload),
                       reading[OUTPUT_OBJECTIVE] / scales[OUTPUT_OBJECTIVE] +
                           PENALTY * (breach + broken)};
}

static size_t pick(Annealing *job, size_t count)
{
    return (size_t)((stream_bits(&job->state->random) >> 32) * count >> 32);
}

static void shift(Annealing *job, size_t dimension, double offset)
{
    const Vicinity *vicinity = &job->request.vicinity;
    double centre = vicinity->centre->place[dimension], step = vicinity->steps[dimension];
    double reach = job->temper.reach;
    double change = step * (offset > reach ? reach : offset < -reach ? -reach : offset);
    if (job->state->problem->space.dimensions[dimension].values)
        change = (double)(int64_t)(change + (change < 0 ? -0.5 : 0.5));
    double low = job->surface->lows[dimension] - centre;
    double high = job->surface->highs[dimension] - centre;
    offset = (change < low ? low : change > high ? high : change) / step;
    double before = job->offsets[dimension];
    if (offset == before)
        return;
    job->undo[job->shift_count++] = (Shift){dimension, before};
    job->moved += (size_t)(offset != 0) - (size_t)(before != 0);
    surface_shift(job->surface, job->offsets, dimension, offset, job->tried);
}

static void take_back(Annealing *job)
{
    while (job->shift_count) {
        Shift undo = job->undo[--job->shift_count];
        job->moved += (size_t)(undo.offset != 0) - (size_t)(job->offsets[undo.dimension] != 0);
        job->offsets[undo.dimension] = undo.offset;
    }
}

static void shift_at_random(Annealing *job, size_t dimension)
{
    static const double SPANS[] = {2, 1, 0.3, 0.1};
    double offset = job->offsets[dimension];
    if (job->temper.takes_whole_steps || job->request.vicinity.steps[dimension] == 1) {
        double other = offset > 0 ? -1 : 1;
        shift(job, dimension, pick(job, 2) ? other : offset == 0 ? -1 : 0);
    } else {
        double span = SPANS[pick(job, COUNT_OF(SPANS))];
        shift(job, dimension, offset + span * (2 * stream_uniform(&job->state->random) - 1));
    }
}

/* Moves another dimension so as to bring the most pressing constraint just to its bound. Chance
   would seldom find the moves that keep a total, or that follow a limit. */
static void slide(Annealing *job, size_t dimension)
{
    const Problem *problem = job->state->problem;
    const Surface *surface = job->surface;
    size_t outputs = problem_output_count(problem), row = dimension * surface->figure_count;
    double offset = job->offsets[dimension], most = -INFINITY, wanted = offset;
    for (size_t k = OUTPUT_FIRST_LIMIT; k < surface->figure_count; k++) {
        double slope = surface->slopes[row + k] + 2 * surface->curves[row + k] * offset;
        if (k == outputs || slope == 0)
            continue;
        bool is_rule = k > outputs;
        double gap = job->tried[k] + (is_rule ? 0 : job->margins[k - OUTPUT_FIRST_LIMIT]);
        bool is_equality = is_rule && problem->rules[k - outputs - 1] == RELATION_EQUAL;
        double urgency = (is_equality ? fabs(gap) : gap) / surface->scales[k];
        if (urgency > most) {
            most = urgency;
            wanted = offset - gap / slope;
        }
    }
    shift(job, dimension, wanted);
}

static void make_move(Annealing *job)
{
    const Problem *problem = job->state->problem;
    size_t count = problem->space.count;
    size_t shifts = 1 + pick(job, least_size(count, MOST_SHIFTS - 1));
    /* With no room for another dimension, one must make way. */
    if (job->temper.most_moved && job->moved == job->temper.most_moved) {
        size_t leaving = pick(job, count);
        while (job->offsets[leaving] == 0)
            leaving = (leaving + 1) % count;
        shift(job, leaving, 0);
        shifts = least_size(shifts, 2);
    }
    bool slides = (problem->rule_count || problem->limit_count) && shifts > 1 && pick(job, 2);
    for (size_t i = slides; i < shifts; i++)
        shift_at_random(job, pick(job, count));
    if (slides)
        slide(job, pick(job, count));
}

static bool is_near(const Annealing *job, const double *place, const Trial *trial)
{
    const Space *space = &job->state->problem->space;
    for (size_t i = 0; i < space->count; i++)
        if (fabs(place[i] - trial->place[i]) > SAME_PLACE * job->request.vicinity.steps[i])
            return false;
    return true;
}

static bool is_new(const Annealing *job, const double *place)
{
    if (is_near(job, place, job->request.vicinity.centre))
        return false;
    for (size_t i = job->first_listed; i < job->listed->count; i++)
        if (is_near(job, place, job->listed->items[i]))
            return false;
    const Trial *known = archive_find(&job->state->archive, place);
    return !known || (!known->has_failed && known->replications < job->request.replications);
}

static void note(Annealing *job, Merit merit)
{
    const Space *space = &job->state->problem->space;
    const Vicinity *vicinity = &job->request.vicinity;
    if (merit_is_better(merit, job->best)) {
        job->best = merit;
        memcpy(job->best_offsets, job->offsets, space->count * sizeof *job->offsets);
        memcpy(job->best_reading, job->tried, surface_reading_size(job->surface) * sizeof(double));
    }
    if (!merit_is_better(merit, job->best_found))
        return;
    for (size_t i = 0; i < space->count; i++) {
        job->place[i] = vicinity->centre->place[i];
        if (job->offsets[i] != 0)
            job->place[i] = space_snap(&space->dimensions[i],
                                       job->place[i] + job->offsets[i] * vicinity->steps[i], 0);
    }
    if (is_new(job, job->place)) {
        job->best_found = merit;
        memcpy(job->found, job->place, space->count * sizeof *job->place);
    }
}

static void stand_at_best(Annealing *job)
{
    size_t count = job->surface->dimension_count;
    memcpy(job->offsets, job->best_offsets, count * sizeof *job->offsets);
    memcpy(job->reading, job->best_reading, surface_reading_size(job->surface) * sizeof(double));
    job->moved = 0;
    for (size_t i = 0; i < count; i++)
        job->moved += job->offsets[i] != 0;
    job->here = appraise(job, job->reading);
}

static void begin_move(Annealing *job)
{
    memcpy(job->tried, job->reading, surface_reading_size(job->surface) * sizeof *job->tried);
    job->shift_count = 0;
}

static void keep_move(Annealing *job, Appraisal there)
{
    double *free_reading = job->reading;
    job->reading = job->tried;
    job->tried = free_reading;
    job->here = there;
}

/* While it is hot it may cross what is infeasible. With no heat it takes only what is better. */
static void judge_move(Annealing *job, double heat)
{
    if (!job->shift_count || (job->temper.most_moved && job->moved > job->temper.most_moved)) {
        take_back(job);
        return;
    }
    Appraisal there = appraise(job, job->tried);
    note(job, there.merit);
    double rise = there.energy - job->here.energy;
    if (heat > 0 ? rise <= 0 || rise < -heat * log(stream_uniform(&job->state->random))
                 : merit_is_better(there.merit, job->here.merit))
        keep_move(job, there);
    else
        take_back(job);
}

static void wander(Annealing *job, size_t moves, double heat)
{
    stand_at_best(job);
    double cooling = pow(LAST_HEAT / FIRST_HEAT, 1 / (double)moves);
    for (size_t move = 0; move < moves; move++, heat *= cooling) {
        begin_move(job);
        make_move(job);
        judge_move(job, heat);
    }
}

/* Among many dimensions, chance would miss some of the plain gains. */
static void sweep(Annealing *job)
{
    static const double OFFSETS[] = {-1, 1, -0.5, 0.5};
    size_t count = job->surface->dimension_count, first = pick(job, count);
    stand_at_best(job);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < (job->temper.takes_whole_steps ? 2 : COUNT_OF(OFFSETS)); k++) {
            begin_move(job);
            shift(job, (first + i) % count, OFFSETS[k] * job->temper.reach);
            judge_move(job, 0);
        }
}

static void start_at_centre(Annealing *job, Temper temper)
{
    const SearchState *state = job->state;
    job->temper = temper;
    for (size_t i = 0, k = OUTPUT_FIRST_LIMIT; i < state->problem->limit_count; i++, k++)
        job->margins[i] = temper.caution * state->yardstick.caution *
                              archive_moments(job->request.vicinity.centre, k).sd -
                          temper.leeway * job->surface->scales[k];
    memset(job->best_offsets, 0, job->surface->dimension_count * sizeof *job->best_offsets);
    surface_read_centre(job->surface, job->best_reading);
    job->best = appraise(job, job->best_reading).merit;
    job->bar = job->request.takes_long_shots ? (Merit){.grade = GRADE_USELESS} : job->best;
    job->best_found = job->bar;
}

/* NULL if it found nothing. */
static Trial *take_found(Annealing *job)
{
    SearchState *state = job->state;
    const Space *space = &state->problem->space;
    const Vicinity *vicinity = &job->request.vicinity;
    if (!merit_is_better(job->best_found, job->bar))
        return NULL;
    for (size_t i = 0; i < space->count; i++)
        if (job->found[i] != vicinity->centre->place[i])
            job->found[i] =
                space_snap(&space->dimensions[i], job->found[i], SAME_PLACE * vicinity->steps[i]);
    if (!rules_mend(&state->book, job->found, space->count, pick(job, space->count)) ||
        !is_new(job, job->found))
        return NULL;
    return archive_trial(&state->archive, job->found);
}

static Annealing begin_job(SearchState *state, Request request, const Surface *surface,
                           const Trials *list)
{
    Annealing job = {.state = state,
                     .request = request,
                     .surface = surface,
                     .listed = list,
                     .first_listed = list->count};
    size_t dimensions = surface->dimension_count, size = surface_reading_size(surface);
    job.margins = ARENA_NEW(&job.arena, double, state->problem->limit_count);
    job.offsets = ARENA_NEW(&job.arena, double, dimensions);
    job.best_offsets = ARENA_NEW(&job.arena, double, dimensions);
    job.place = ARENA_NEW(&job.arena, double, dimensions);
    job.found = ARENA_NEW(&job.arena, double, dimensions);
    job.reading = ARENA_NEW(&job.arena, double, size);
    job.tried = ARENA_NEW(&job.arena, double, size);
    job.best_reading = ARENA_NEW(&job.arena, double, size);
    return job;
}

static void propose(SearchState *state, Request request, const Temper *tempers, size_t count,
                    Trials *list)
{
    if (merit_of(&state->yardstick, request.vicinity.centre, request.vicinity.centre).grade ==
        GRADE_USELESS)
        return;
    Surface surface = surface_fit(&state->archive, &state->book, request.vicinity);
    Annealing job = begin_job(state, request, &surface, list);
    size_t pairs = surface.dimension_count * surface.dimension_count;
    size_t moves = least_size(LEAST_MOVES + MOVES_FOR_EACH_PAIR * pairs, MOST_MOVES);
    for (size_t i = 0; i < count; i++) {
        start_at_centre(&job, tempers[i]);
        if (!job.temper.most_moved)
            sweep(&job);
        wander(&job, moves / 2, FIRST_HEAT);
        wander(&job, moves / 2, 0);
        archive_list(list, take_found(&job));
    }
    arena_free(&job.arena);
    surface_free(&surface);
}

/* The surface then tells only how the figures would change from those that were measured there. */
static void stand_at_trial(Annealing *job, const Trial *trial)
{
    const Archive *archive = &job->state->archive;
    const Vicinity *vicinity = &job->request.vicinity;
    for (size_t i = 0; i < job->surface->dimension_count; i++)
        surface_shift(job->surface, job->best_offsets, i,
                      (trial->place[i] - vicinity->centre->place[i]) / vicinity->steps[i],
                      job->best_reading);
    size_t outputs = problem_output_count(archive->problem);
    for (size_t k = OUTPUT_FIRST_LIMIT; k < outputs; k++) {
        Moments change = archive_difference(archive, trial, vicinity->centre, k);
        if (change.n > 0)
            job->best_reading[k] = job->surface->at_centre[k] + change.mean;
        double spread = archive_moments(trial, k).sd - archive_moments(vicinity->centre, k).sd;
        job->best_reading[k] += job->state->yardstick.caution * fmax(spread, 0);
    }
    job->best_reading[outputs] = trial->overload;
    stand_at_best(job);
}

/* Takes back the one dimension's move that helps the most. False if none helps. */
static bool retreat_once(Annealing *job)
{
    size_t count = job->surface->dimension_count, chosen = count;
    Appraisal best = job->here;
    for (size_t i = 0; i < count; i++) {
        if (job->offsets[i] == 0)
            continue;
        begin_move(job);
        shift(job, i, 0);
        Appraisal there = appraise(job, job->tried);
        take_back(job);
        if (merit_is_better(there.merit, best.merit)) {
            best = there;
            chosen = i;
        }
    }
    if (chosen == count)
        return false;
    begin_move(job);
    shift(job, chosen, 0);
    note(job, best.merit);
    keep_move(job, best);
    return true;
}

Trial *proposals_retreat(SearchState *state, Request request, const Trial *trial)
{
    Surface surface = surface_fit(&state->archive, &state->book, request.vicinity);
    const Trials none = {0};
    Annealing job = begin_job(state, request, &surface, &none);
    start_at_centre(&job, TEMPERS[0]);
    stand_at_trial(&job, trial);
    while (job.here.merit.grade != GRADE_FEASIBLE && retreat_once(&job))
        continue;
    Trial *safer = take_found(&job);
    arena_free(&job.arena);
    surface_free(&surface);
    return safer;
}

void proposals_add(SearchState *state, Request request, Trials *list)
{
    propose(state, request, TEMPERS, least_size(COUNT_OF(TEMPERS), 1 + state->problem->space.count),
            list);
}

void proposals_add_safer(SearchState *state, Request request, Trials *list)
{
    propose(state, request, SAFER_TEMPERS, COUNT_OF(SAFER_TEMPERS), list);
}

Trial *proposals_favourite(SearchState *state, Vicinity vicinity)
{
    Trials list = {0};
    propose(state, (Request){vicinity, INT32_MAX, false}, TEMPERS, 1, &list);
    Trial *favourite =
        list.count ? list.items[0] : archive_find(&state->archive, vicinity.centre->place);
    VECTOR_FREE(&list);
    return favourite;
}
