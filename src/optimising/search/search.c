#include "src/optimising/search/search.h"

#include "lang/base/bounds.h"
#include "src/optimising/search/confirmation.h"
#include "src/optimising/search/selection.h"
#include "src/optimising/search/starts.h"
#include "src/optimising/search/survey.h"

#include <string.h>

enum {
    SEARCH_KEY = 2,
    FEW_DESIGNS = 24, /* that selection alone can tell apart */
    MOST_LISTED_DESIGNS = 2000,
    SPREAD_FOR_EACH_DIMENSION = 40,
    FAR_STEPS_FOR_EACH_DIMENSION = 8,
    MOST_CLIMBS = 8, /* in a wave */
    MOST_FRUITLESS_WAVES = 2,
    MOST_WAVES = 6,
    FIRST_BATCH = 8,
    AMPLE_FOR_EACH_PAIR = 50, /* of dimensions: replications in the budget */
};
/* Shares of what is left at the time. */
static const double SELECTION_SHARE = 0.25, LISTING_SHARE = 0.3, SPREAD_SHARE = 0.12;
static const double FAR_STEPS_SHARE = 0.05, FIRST_CLIMB_SHARE = 0.85, EXPLORING_SHARE = 0.4;
static const double LEVEL_SHARE = 0.6, RIVAL_CLIMB_SHARE = 0.25;
static const double FIRST_STEP_SHARE = 0.25;
/* In standard errors. */
static const double HOPELESS = 2;

int64_t search_least_budget(size_t dimensions)
{
    return 12 + 4 * (int64_t)dimensions;
}

int64_t search_usual_budget(size_t dimensions)
{
    return 1000 * ((int64_t)dimensions + 2);
}

typedef struct {
    SearchState state;
    int64_t end; /* of the replications for exploring and climbing */
    Trials spread;
    VECTOR(Climb) climbs;
    bool is_exhaustive;
    double ease;        /* 1 if the budget is ample for the dimensions, and less if it is not */
    int64_t climb_cost; /* of the first */
} Search;

static int64_t left_of(const Search *search)
{
    const Archive *archive = &search->state.archive;
    return archive->is_stopped ? 0 : search->end - archive->spent;
}

static void allow(Search *search, double share)
{
    Archive *archive = &search->state.archive;
    archive->allowance = archive->spent + (int64_t)ceil(share * (double)left_of(search));
}

static int32_t first_look(const Search *search)
{
    return search->state.problem->is_random ? 2 : 1;
}

static size_t affordable_designs(const Search *search, double share, size_t most)
{
    return least_size((size_t)(share * (double)left_of(search)) / (size_t)first_look(search), most);
}

/* Each design is judged by itself, since none has more replications than another. */
static void lead_from_spread(Search *search)
{
    SearchState *state = &search->state;
    merit_calibrate(&state->yardstick);
    Ranked best = {search->spread.items[0], {.grade = GRADE_USELESS}};
    for (size_t i = 0; i < search->spread.count; i++) {
        Trial *trial = search->spread.items[i];
        Ranked other = {trial, merit_of(&state->yardstick, trial, trial)};
        best = merit_is_better(other.merit, best.merit) ? other : best;
    }
    if (best.trial != state->leader)
        state_lead_with(state, best.trial);
}

/* In growing batches, so that there is soon a best to show. */
static void look_at_spread(Search *search, size_t first)
{
    allow(search, 1);
    for (size_t count; first < search->spread.count; first += count) {
        count = least_size(search->spread.count - first, FIRST_BATCH + 3 * first);
        archive_replicate(&search->state.archive, search->spread.items + first, count,
                          first_look(search));
        if (!search->climbs.count)
            lead_from_spread(search);
    }
}

static void spread_out(Search *search, size_t wave)
{
    SearchState *state = &search->state;
    size_t first = wave ? search->spread.count : 0;
    size_t most = SPREAD_FOR_EACH_DIMENSION * state->problem->space.count << wave;
    if (!search->is_exhaustive)
        starts_add_spread(state, affordable_designs(search, search->ease * SPREAD_SHARE, most),
                          &search->spread);
    look_at_spread(search, first);
}

static void step_far(Search *search)
{
    SearchState *state = &search->state;
    size_t first = search->spread.count;
    size_t most = FAR_STEPS_FOR_EACH_DIMENSION * state->problem->space.count;
    starts_add_far_steps(state, affordable_designs(search, search->ease * FAR_STEPS_SHARE, most),
                         &search->spread);
    look_at_spread(search, first);
}

static void climb_from(Search *search, Trial *start, double step_share)
{
    Climb climb = climb_new(&search->state, start, step_share);
    if (climb_run(&search->state, &climb, search->climbs.items, search->climbs.count))
        VECTOR_PUSH(&search->climbs, climb);
    else
        climb_free(&climb);
}

static Grade leader_grade(const SearchState *state)
{
    return merit_of(&state->yardstick, state->leader, state->leader).grade;
}

static void drop_climbs(Search *search)
{
    for (size_t i = 0; i < search->climbs.count; i++)
        climb_free(&search->climbs.items[i]);
    VECTOR_FREE(&search->climbs);
}

/* A queue that no design keeps from growing, such as a store of finished goods, is meant to. */
static void allow_overload(Search *search)
{
    SearchState *state = &search->state;
    state->yardstick.minds_overload = false;
    drop_climbs(search);
    lead_from_spread(search);
}

static void climb_first(Search *search)
{
    SearchState *state = &search->state;
    allow(search, leader_grade(state) == GRADE_OVERLOADED ? EXPLORING_SHARE : FIRST_CLIMB_SHARE);
    int64_t before = state->archive.spent;
    climb_from(search, state->leader, FIRST_STEP_SHARE);
    search->climb_cost = state->archive.spent - before;
    if (leader_grade(state) == GRADE_OVERLOADED && !state->archive.is_stopped) {
        allow_overload(search);
        climb_first(search);
    }
}

/* `end` is of the replications that it may spend. */
static void climb_elsewhere(Search *search, int64_t end)
{
    SearchState *state = &search->state;
    for (size_t count = 0; count < MOST_CLIMBS && left_of(search) > 0; count++) {
        bool can_afford =
            state->archive.spent < end &&
            RIVAL_CLIMB_SHARE * (double)left_of(search) > (double)search->climb_cost / 2;
        Start start = can_afford ? starts_choose(state, &search->spread) : (Start){0};
        if (!start.trial)
            return;
        allow(search, RIVAL_CLIMB_SHARE);
        climb_from(search, start.trial, fmin(start.distance / 3, FIRST_STEP_SHARE));
    }
}

/* More replications may show that a centre misses a limit, but a feasible design is then near. */
static Merit hopeful_merit(const Search *search, const Climb *climb)
{
    Merit merit = merit_of(&search->state.yardstick, climb->centre, search->state.leader);
    if (merit.grade == GRADE_INFEASIBLE && climb->was_feasible)
        return (Merit){GRADE_FEASIBLE, merit.tie, INFINITY};
    return merit;
}

static void sort_climbs(Search *search)
{
    Climb *climbs = search->climbs.items;
    for (size_t i = 1; i < search->climbs.count; i++)
        for (Climb *it = &climbs[i]; it > climbs && merit_is_better(hopeful_merit(search, it),
                                                                    hopeful_merit(search, it - 1));
             it--) {
            Climb better = *it;
            it[0] = it[-1];
            it[-1] = better;
        }
}

/* A climb that has not come to rest may yet gain as much as its noise hides. */
static bool is_hopeless(const Search *search, const Climb *climb, const Climb *best)
{
    if (climb->is_sure || hopeful_merit(search, climb).grade > hopeful_merit(search, best).grade)
        return true;
    Moments change =
        archive_difference(&search->state.archive, climb->centre, best->centre, OUTPUT_OBJECTIVE);
    return !(change.sd > 0) ||
           merit_deviate(change.mean, change.sd / sqrt(change.n), change.n) > HOPELESS;
}

/* Keeps the leading climb first, and after it the better half of those that have a chance. */
static void thin_climbs(Search *search)
{
    sort_climbs(search);
    Climb *climbs = search->climbs.items;
    size_t count = search->climbs.count, kept = 1;
    for (size_t i = 1; i < count; i++) {
        if (kept <= count / 2 && !is_hopeless(search, &climbs[i], climbs))
            climbs[kept++] = climbs[i];
        else
            climb_free(&climbs[i]);
    }
    search->climbs.count = kept;
}

/* Climbs on with more and more replications. True if the leading climb is then sure. */
static bool refine(Search *search)
{
    SearchState *state = &search->state;
    for (;;) {
        thin_climbs(search);
        Climb *climbs = search->climbs.items;
        if (climbs->is_sure && search->climbs.count == 1)
            return true;
        int32_t level = greatest(climbs->level, climbs->centre->replications);
        if (4 * (int64_t)level > left_of(search) || 2 * level > SELECTION_MOST_REPLICATIONS)
            return false;
        size_t kept = 0;
        for (size_t i = 0; i < search->climbs.count; i++) {
            Climb *climb = &climbs[i];
            if (state->problem->is_random)
                climb_promote(state, climb);
            allow(search, i ? RIVAL_CLIMB_SHARE : LEVEL_SHARE);
            int64_t spent = state->archive.spent;
            if (climb_run(state, climb, climbs, kept))
                climbs[kept++] = *climb;
            else
                climb_free(climb);
            if (!state->problem->is_random && spent == state->archive.spent)
                climb->is_sure = true;
        }
        search->climbs.count = kept;
    }
}

static void explore(Search *search, const double *known)
{
    SearchState *state = &search->state;
    search->is_exhaustive =
        starts_add_all(state,
                       greatest_size(affordable_designs(search, LISTING_SHARE, MOST_LISTED_DESIGNS),
                                     affordable_designs(search, 1, FEW_DESIGNS)),
                       &search->spread);
    starts_add_obvious(state, &search->spread);
    archive_list(&search->spread, archive_trial(&state->archive, known));
    int64_t exploring_end = (int64_t)(EXPLORING_SHARE * (double)search->end);
    spread_out(search, 0);
    if (search->is_exhaustive &&
        (search->spread.count <= FEW_DESIGNS || !state->problem->is_random))
        return;
    for (size_t wave = 1; leader_grade(state) == GRADE_USELESS && wave < MOST_WAVES; wave++)
        spread_out(search, wave);
    if (leader_grade(state) == GRADE_USELESS)
        return;
    climb_first(search);
    for (size_t wave = 1, fruitless = 0;; wave++) {
        const Trial *before = state->leader;
        step_far(search);
        climb_elsewhere(search, exploring_end);
        if (!refine(search) || wave == MOST_WAVES || search->is_exhaustive)
            return;
        fruitless = wave > 1 && state->leader == before ? fruitless + 1 : 0;
        if (fruitless == MOST_FRUITLESS_WAVES)
            return;
        exploring_end = state->archive.spent + (int64_t)(EXPLORING_SHARE * (double)left_of(search));
        spread_out(search, wave);
    }
}

static bool choose(Search *search)
{
    SearchState *state = &search->state;
    sort_climbs(search);
    const Climb *climb = search->climbs.count ? search->climbs.items : NULL;
    bool is_sure = selection_run(state, climb);
    if (leader_grade(state) != GRADE_OVERLOADED)
        return is_sure;
    state->yardstick.minds_overload = false;
    return selection_run(state, climb);
}

Decision search_run(Problem *problem, const double *known, SearchTerms terms)
{
    int64_t allowance = terms.budget - confirmation_reserve(problem, terms.budget);
    double dimensions = (double)problem->space.count;
    double ease =
        fmin(sqrt((double)terms.budget / (AMPLE_FOR_EACH_PAIR * dimensions * dimensions)), 1);
    double selecting = problem->is_random ? SELECTION_SHARE * ease * (double)allowance : 0;
    Search search = {.state = {.problem = problem,
                               .archive = {.problem = problem},
                               .book = rules_new(problem, terms.seed),
                               .random = stream_seeded(terms.seed, 0, SEARCH_KEY)},
                     .end = allowance - (int64_t)selecting,
                     .ease = ease};
    SearchState *state = &search.state;
    /* A climb aims at the margin that selection can be expected to ask for. */
    state->yardstick = merit_yardstick_new(
        &state->archive, selection_margin(problem) /
                             sqrt(fmin(fmax(selecting / 2, 1), SELECTION_MOST_REPLICATIONS)));
    explore(&search, known);

    Decision decision = {0};
    for (int64_t wasted = 0; !decision.values;) {
        state->archive.allowance = allowance - wasted;
        decision.is_sure = choose(&search);
        decision.replications = state->archive.spent + wasted;
        decision.allows_overload = !state->yardstick.minds_overload;
        if (leader_grade(state) == GRADE_USELESS)
            break;
        if (confirmation_run(state, terms.budget, terms.confidence, &decision))
            decision.values = arena_copy(&decision.arena, state->leader->values,
                                         problem->space.count, sizeof(double));
        else
            state->leader->has_failed = true;
        wasted = decision.replications - state->archive.spent;
    }
    survey_take(state, terms.confidence, &decision);
    decision.is_stopped |= state->archive.is_stopped;
    decision.is_exhaustive =
        search.is_exhaustive && (size_t)decision.designs == state->archive.trials.count;
    for (size_t i = 0; i < state->milestones.count; i++)
        VECTOR_PUSH(&decision.milestones, state->milestones.items[i]);
    if (decision.values)
        VECTOR_PUSH(&decision.milestones,
                    (Milestone){state->archive.spent, decision.outputs[OUTPUT_OBJECTIVE].mean,
                                decision.is_feasible});

    drop_climbs(&search);
    VECTOR_FREE(&search.spread);
    VECTOR_FREE(&state->milestones);
    merit_yardstick_free(&state->yardstick);
    rules_free(&state->book);
    archive_free(&state->archive);
    return decision;
}
