#include "src/optimising/search/selection.h"

#include "lang/base/bounds.h"
#include "src/optimising/search/proposals.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

enum {
    LEAST_SURE_REPLICATIONS = 32, /* of the leader, since waits are skewed */
    LEAST_DROPPED_REPLICATIONS = 4,
    MOST_CHALLENGERS = 24,
    ROUNDS_AHEAD = 4,
};
/* In standard errors. It is strict, since the question is asked again after every round. */
static const double SURE = 3.3;
static const double LEAST_MARGIN = 1.6, MARGIN_FOR_DIMENSIONS = 0.15, MARGIN_FOR_REALS = 0.4;
/* A spread that a few replications show may be far too small. */
static const double LAG_OF_ONE = 200;
static const double BENEFIT_OF_DOUBT = 2;
static const double GROWTH_OF_TOP = 1.5;

/* The more dimensions there are, the better a climb can fit the luck of its replications. Among
   real values a wider margin costs next to nothing, and lets the fresh replications show that the
   limit is met; among whole ones it may cost a whole server. */
double selection_margin(const Problem *problem)
{
    return LEAST_MARGIN + MARGIN_FOR_DIMENSIONS * sqrt((double)problem->space.count) +
           (space_is_real(&problem->space) ? MARGIN_FOR_REALS : 0);
}

typedef struct {
    double mean, error, n, sd;
    double own_error; /* the part that the anchor does not share */
} Estimate;

/* By way of the anchor, which has the most replications, if that is the more precise. */
static Estimate estimate(const Archive *archive, const Trial *trial, const Trial *anchor,
                         size_t output)
{
    Moments own = archive_moments(trial, output);
    Estimate direct = {own.mean, own.sd / sqrt(own.n), own.n, own.sd, own.sd / sqrt(own.n)};
    if (trial->replications >= anchor->replications)
        return direct;
    Moments base = archive_moments(anchor, output);
    Moments change = archive_difference(archive, trial, anchor, output);
    double error = sqrt(base.sd * base.sd / base.n + change.sd * change.sd / change.n);
    bool is_trusted = own.n >= LEAST_SURE_REPLICATIONS || change.sd > base.sd;
    if (change.n < 2 || (is_trusted && direct.error < error))
        return direct;
    return (Estimate){base.mean + change.mean, error, change.n, base.sd,
                      change.sd / sqrt(change.n)};
}

typedef struct {
    Trial *trial;
    double promise;
} Challenger;

typedef struct {
    SearchState *state;
    const Trial *anchor;
    Trial *favourite; /* or NULL */
    Trials field;     /* those that are not ruled out */
    VECTOR(Challenger) challengers;
    bool has_feasible_leader;
    bool has_doubt; /* some design may be better, even if it can have no more replications */
} Selection;

/* The fewer replications a design has, the more of the others it was picked from for its luck. */
static Merit cautious_merit(const Selection *selection, const Trial *trial)
{
    const SearchState *state = selection->state;
    const Problem *problem = state->problem;
    const Archive *archive = &state->archive;
    const Trial *anchor = selection->anchor;
    if (trial->has_failed || !trial->replications)
        return (Merit){.grade = GRADE_USELESS};
    bool is_behind = trial->replications < anchor->replications;
    double *figures = state->yardstick.figures, margin = selection_margin(problem);
    double lag = is_behind ? 1 + LAG_OF_ONE / pow(trial->replications, 2) : 0;
    Moments change = archive_difference(archive, trial, anchor, OUTPUT_OBJECTIVE);
    figures[OUTPUT_OBJECTIVE] = archive_moments(trial, OUTPUT_OBJECTIVE).mean;
    if (is_behind && change.n > 0)
        figures[OUTPUT_OBJECTIVE] = archive_moments(anchor, OUTPUT_OBJECTIVE).mean + change.mean +
                                    lag * margin * change.sd / sqrt(change.n);
    for (size_t i = 0, k = OUTPUT_FIRST_LIMIT; i < problem->limit_count; i++, k++) {
        Estimate gap = estimate(archive, trial, anchor, k);
        figures[k] = merit_excess(&state->yardstick, trial, i, gap.mean,
                                  margin * gap.error + lag * gap.own_error);
    }
    return merit_of_figures(&state->yardstick, figures, trial->overload);
}

static bool suits_better_as_anchor(const Trial *one, const Trial *other)
{
    if (one->has_failed || other->has_failed)
        return !one->has_failed;
    if (one->replications != other->replications)
        return one->replications > other->replications;
    return archive_moments(one, OUTPUT_OBJECTIVE).mean <
           archive_moments(other, OUTPUT_OBJECTIVE).mean;
}

static void find_anchor(Selection *selection)
{
    const Trials *trials = &selection->state->archive.trials;
    selection->anchor = selection->state->leader;
    for (size_t i = 0; i < trials->count; i++)
        if (suits_better_as_anchor(trials->items[i], selection->anchor))
            selection->anchor = trials->items[i];
}

static void find_leader(Selection *selection)
{
    SearchState *state = selection->state;
    find_anchor(selection);
    Ranked best = {state->leader, cautious_merit(selection, state->leader)};
    for (size_t i = 0; i < selection->field.count; i++) {
        Ranked other = {selection->field.items[i],
                        cautious_merit(selection, selection->field.items[i])};
        best = merit_is_better(other.merit, best.merit) ? other : best;
    }
    if (selection->favourite) {
        Ranked favourite = {selection->favourite, cautious_merit(selection, selection->favourite)};
        Moments change =
            archive_difference(&state->archive, favourite.trial, best.trial, OUTPUT_OBJECTIVE);
        if (favourite.merit.grade == GRADE_FEASIBLE && change.sd > 0 &&
            merit_deviate(change.mean, change.sd / sqrt(change.n), change.n) < BENEFIT_OF_DOUBT)
            best = favourite;
    }
    selection->has_feasible_leader = best.merit.grade == GRADE_FEASIBLE;
    if (best.trial != state->leader)
        state_lead_with(state, best.trial);
}

typedef struct {
    double deviate; /* the least, of meeting each limit */
    double chance;  /* of meeting all by the margin that the end will ask */
} Prospect;

static Prospect prospect_of(const SearchState *state, const Trial *trial, const Trial *anchor)
{
    const Problem *problem = state->problem;
    double final_count = fmin(anchor->replications + (double)archive_left(&state->archive) / 2,
                              SELECTION_MOST_REPLICATIONS);
    double caution = selection_margin(problem) / sqrt(final_count);
    Prospect prospect = {INFINITY, 1};
    for (size_t i = 0; i < problem->limit_count; i++) {
        Estimate gap = estimate(&state->archive, trial, anchor, OUTPUT_FIRST_LIMIT + i);
        Relation relation = problem->limits[i].relation;
        double slack = -problem_excess(relation, gap.mean, 0);
        if (isnan(slack) ? archive_excuses(&state->archive, trial, i)
                         : slack >= 0 && gap.error == 0)
            continue;
        double deviate = isnan(slack) ? -INFINITY : merit_deviate(slack, gap.error, gap.n);
        prospect.deviate = fmin(prospect.deviate, deviate);
        if (deviate < 2 * SURE)
            prospect.chance *= isnan(slack) ? 0
                                            : gsl_cdf_ugaussian_P(merit_deviate(
                                                  slack - caution * gap.sd, gap.error, gap.n));
    }
    return prospect;
}

double selection_feasibility(const SearchState *state, const Trial *trial)
{
    return prospect_of(state, trial, state->leader).deviate;
}

/* The gain over the leader that it may be expected to bring. Negative if it is clearly a trifle
   or none. */
static double gain_of(const Selection *selection, const Trial *trial)
{
    const SearchState *state = selection->state;
    if (!selection->has_feasible_leader)
        return 1;
    Moments change = archive_difference(&state->archive, trial, state->leader, OUTPUT_OBJECTIVE);
    double objective = archive_moments(state->leader, OUTPUT_OBJECTIVE).mean;
    double error = change.sd / sqrt(change.n);
    if (!(error > 0))
        return change.mean < 0 && !merit_is_same_amount(objective, objective + change.mean)
                   ? -change.mean
                   : -1;
    double deviate = merit_deviate(-change.mean, error, change.n);
    if (merit_deviate(change.mean + merit_trifle(state->leader), error, change.n) > SURE)
        return -1;
    /* The spread is widened to match Student's tails. */
    double spread = deviate == 0 ? error : -change.mean / deviate;
    return spread * (gsl_ran_ugaussian_pdf(deviate) + deviate * gsl_cdf_ugaussian_P(deviate));
}

static int by_promise(const void *first, const void *second)
{
    const Challenger *a = first, *b = second;
    if (a->promise != b->promise)
        return a->promise > b->promise ? -1 : 1;
    return a->trial->number < b->trial->number ? -1 : 1;
}

/* A design that is merely worse than the leader stays in the field, since the leader may fall. */
static void find_challengers(Selection *selection)
{
    const SearchState *state = selection->state;
    const Trial *leader = state->leader;
    size_t kept = 0;
    selection->challengers.count = 0;
    selection->has_doubt = false;
    for (size_t i = 0; i < selection->field.count; i++) {
        Trial *trial = selection->field.items[i];
        if (trial->has_failed ||
            (state->yardstick.minds_overload && trial->overload > leader->overload))
            continue;
        double gain = trial == leader ? -1 : gain_of(selection, trial);
        Prospect prospect = gain < 0 ? (Prospect){0} : prospect_of(state, trial, selection->anchor);
        if (prospect.deviate < -SURE && selection->has_feasible_leader &&
            trial->replications >= LEAST_DROPPED_REPLICATIONS)
            continue;
        selection->field.items[kept++] = trial;
        if (gain < 0 || prospect.deviate < -SURE)
            continue;
        selection->has_doubt = true;
        if (trial->replications < SELECTION_MOST_REPLICATIONS)
            VECTOR_PUSH(&selection->challengers, (Challenger){trial, gain * prospect.chance});
    }
    selection->field.count = kept;
    if (selection->challengers.count)
        qsort(selection->challengers.items, selection->challengers.count, sizeof(Challenger),
              by_promise);
}

static bool leader_is_in_doubt(const Selection *selection)
{
    const SearchState *state = selection->state;
    const Trial *leader = state->leader;
    if (leader->has_failed)
        return false;
    return leader->replications < LEAST_SURE_REPLICATIONS ||
           fabs(prospect_of(state, leader, selection->anchor).deviate) < SURE;
}

/* Doubles the replications of the most promising, up to the top; or if the first is there already,
   raises the top. False if nothing could be run. */
static bool run_round(Selection *selection, bool doubts_leader)
{
    SearchState *state = selection->state;
    Archive *archive = &state->archive;
    Trial *leader = state->leader;
    const Challenger *challengers = selection->challengers.items;
    size_t count = least_size(selection->challengers.count, MOST_CHALLENGERS);
    int64_t spent = archive->spent, left = archive_left(archive);
    int32_t top = selection->anchor->replications;
    bool leader_runs = doubts_leader || !state->problem->has_exact_objective;
    bool raises = count ? challengers->trial->replications >= top : leader->replications >= top;
    if (doubts_leader && leader->replications < top)
        raises = false;
    else if (doubts_leader && count && challengers->trial->replications >= top / 2)
        raises = true;
    if (raises) {
        int64_t rise = (int64_t)ceil((GROWTH_OF_TOP - 1) * top);
        int64_t runners = leader_runs + (count > 0);
        int64_t due = count ? top - challengers->trial->replications : 0;
        /* What would be left over could not pay for another round. */
        if (2 * rise * runners > left - due)
            rise = (left - due) / runners;
        top = greatest(top, least(top + (int32_t)rise, SELECTION_MOST_REPLICATIONS));
    }
    Trials runners = {0};
    int64_t cost = 0;
    if (leader_runs && leader->replications < top) {
        VECTOR_PUSH(&runners, leader);
        cost += top - leader->replications;
    }
    int32_t *targets = memory_zeroed(count + 1, sizeof *targets);
    targets[0] = top;
    for (size_t i = 0; i < count; i++) {
        Trial *trial = challengers[i].trial;
        int32_t target = i == 0 && raises ? top : least(2 * trial->replications, top);
        int32_t added = target - trial->replications;
        if (added <= 0 || (i > 0 && cost + added > left / ROUNDS_AHEAD))
            continue;
        targets[runners.count] = target;
        VECTOR_PUSH(&runners, trial);
        cost += added;
    }
    archive_replicate_each(archive, runners.items, targets, runners.count);
    free(targets);
    VECTOR_FREE(&runners);
    return archive->spent > spent;
}

/* The leader may yet turn out to miss a limit, and then there must be something to fall back on. */
static void add_safer(Selection *selection, const Climb *climb)
{
    SearchState *state = selection->state;
    Vicinity vicinity = climb_vicinity(climb);
    vicinity.centre = selection->anchor;
    int32_t replications =
        greatest(selection->anchor->replications / 8, LEAST_DROPPED_REPLICATIONS);
    Trials safer = {0};
    proposals_add_safer(state, (Request){vicinity, replications, false}, &safer);
    archive_replicate(&state->archive, safer.items, safer.count, replications);
    for (size_t i = 0; i < safer.count; i++)
        if (safer.items[i]->replications)
            archive_list(&selection->field, safer.items[i]);
    VECTOR_FREE(&safer);
}

/* The surface rests on the replications of many designs, so under much noise its best is a better
   guess than the luckiest of them. It leads unless another is shown to be better. */
static void find_favourite(Selection *selection, const Climb *climb)
{
    SearchState *state = selection->state;
    Trial *favourite = proposals_favourite(state, climb_vicinity(climb));
    if (archive_replicate(&state->archive, &favourite, 1, climb->centre->replications))
        selection->favourite = favourite;
}

bool selection_run(SearchState *state, const Climb *climb)
{
    Selection selection = {.state = state};
    if (climb && state->problem->is_random && !state->problem->has_exact_objective)
        find_favourite(&selection, climb);
    for (size_t i = 0; i < state->archive.trials.count; i++)
        if (state->archive.trials.items[i]->replications)
            VECTOR_PUSH(&selection.field, state->archive.trials.items[i]);
    bool is_sure = !state->problem->is_random;
    find_leader(&selection);
    for (int32_t proposed_at = 0; !is_sure; find_leader(&selection)) {
        if (climb && state->problem->limit_count && selection.anchor->replications > proposed_at) {
            proposed_at = selection.anchor->replications;
            add_safer(&selection, climb);
            find_leader(&selection);
        }
        find_challengers(&selection);
        bool doubts_leader = leader_is_in_doubt(&selection);
        is_sure = !doubts_leader && !selection.has_doubt;
        if (is_sure || !run_round(&selection, doubts_leader))
            break;
    }
    VECTOR_FREE(&selection.field);
    VECTOR_FREE(&selection.challengers);
    return is_sure;
}
