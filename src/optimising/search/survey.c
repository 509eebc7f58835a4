#include "src/optimising/search/survey.h"

#include "src/optimising/search/confirmation.h"
#include "src/optimising/search/selection.h"

#include <gsl/gsl_cdf.h>

enum { MOST_RIVALS = 10, LEAST_RIVAL_REPLICATIONS = 4 };

static int by_replications(const void *first, const void *second)
{
    const Trial *a = *(const Trial *const *)first, *b = *(const Trial *const *)second;
    if (a->replications != b->replications)
        return a->replications > b->replications ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

/* Real values that are nearly the same make no other design, and nor does what changes nothing. */
static bool is_alike(const Space *space, const double *one, const double *other,
                     const bool *is_idle)
{
    for (size_t i = 0; i < space->count; i++) {
        const Dimension *dimension = &space->dimensions[i];
        double room = dimension->values ? 0 : space_round_step(dimension, one[i]) / 2;
        if (one[i] != other[i] && fabs(one[i] - other[i]) > room && !is_idle[i])
            return false;
    }
    return true;
}

static bool is_listed(const Space *space, const Rivals *list, const Trial *trial,
                      const bool *is_idle)
{
    for (size_t i = 0; i < list->count; i++)
        if (is_alike(space, list->items[i].values, trial->values, is_idle))
            return true;
    return false;
}

static void consider_rival(const SearchState *state, const Trial *trial, double confidence,
                           Decision *decision)
{
    const Problem *problem = state->problem;
    const Trial *winner = state->leader;
    Moments change = archive_difference(&state->archive, trial, winner, OUTPUT_OBJECTIVE);
    double objective = archive_moments(winner, OUTPUT_OBJECTIVE).mean;
    if (change.sd == 0 && merit_is_same_amount(objective, objective + change.mean))
        change.mean = 0;
    double critical = gsl_cdf_ugaussian_Qinv((1 - confidence) / 2);
    if (change.n == 0 ||
        merit_deviate(change.mean, change.sd / sqrt(change.n), change.n) > critical + 1)
        return;
    Interval difference = confirmation_interval(change, confidence);
    if (!problem->is_random)
        difference.sd = difference.half_width = 0;
    double feasibility = selection_feasibility(state, trial);
    Rivals *list = NULL;
    if (fabs(difference.mean) <= difference.half_width && feasibility >= 0)
        list = &decision->close;
    else if (difference.mean < -difference.half_width && feasibility > -critical)
        list = &decision->doubtful;
    if (list && list->count < MOST_RIVALS &&
        !is_listed(&problem->space, list, trial, decision->is_idle))
        VECTOR_PUSH(list, (Rival){arena_copy(&decision->arena, trial->values, problem->space.count,
                                             sizeof(double)),
                                  difference});
}

/* Those with the most replications come first: the search found them the hardest to rule out. */
static void find_rivals(const SearchState *state, double confidence, Decision *decision)
{
    const Trials *trials = &state->archive.trials;
    const Trial *winner = state->leader;
    Trial **sorted = arena_copy(&decision->arena, trials->items, trials->count, sizeof *sorted);
    qsort(sorted, trials->count, sizeof *sorted, by_replications);
    int32_t enough = state->problem->is_random ? LEAST_RIVAL_REPLICATIONS : 1;
    for (size_t i = 0; i < trials->count && sorted[i]->replications >= enough; i++)
        if (!sorted[i]->has_failed && (sorted[i]->overload == 0 || decision->allows_overload) &&
            !is_alike(&state->problem->space, winner->values, sorted[i]->values, decision->is_idle))
            consider_rival(state, sorted[i], confidence, decision);
}

/* The one dimension in which they differ, or else the count of dimensions. */
static size_t only_difference(const Space *space, const Trial *one, const Trial *other)
{
    size_t found = space->count;
    for (size_t i = 0; i < space->count; i++) {
        if (one->place[i] == other->place[i])
            continue;
        if (found < space->count)
            return space->count;
        found = i;
    }
    return found;
}

static const bool *find_idle(const SearchState *state, Arena *arena)
{
    const Space *space = &state->problem->space;
    const Trials *trials = &state->archive.trials;
    bool *is_idle = ARENA_NEW(arena, bool, space->count);
    bool *matters = ARENA_NEW(arena, bool, space->count);
    size_t mattering = 0;
    for (size_t i = 0; i < trials->count && mattering < space->count; i++) {
        const Trial *centre = trials->items[i];
        if (!centre->was_centre && centre != state->leader)
            continue;
        for (size_t k = 0; k < trials->count; k++) {
            const Trial *other = trials->items[k];
            size_t at = only_difference(space, centre, other);
            if (at == space->count || matters[at] || (!other->replications && !other->has_failed))
                continue;
            is_idle[at] = archive_are_alike(&state->archive, centre, other);
            matters[at] = !is_idle[at];
            mattering += matters[at];
        }
    }
    return is_idle;
}

void survey_take(const SearchState *state, double confidence, Decision *decision)
{
    const Trials *trials = &state->archive.trials;
    for (size_t i = 0; i < trials->count; i++) {
        const Trial *trial = trials->items[i];
        decision->designs += trial->replications || trial->has_failed;
        decision->failed_designs += trial->has_failed;
        decision->overloaded_designs += !trial->has_failed && trial->overload > 0;
    }
    if (!decision->values)
        return;
    decision->is_idle = find_idle(state, &decision->arena);
    find_rivals(state, confidence, decision);
}
