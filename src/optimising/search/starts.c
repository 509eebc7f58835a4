#include "src/optimising/search/starts.h"

#include "src/optimising/search/climb.h"

#include <string.h>

enum { MOST_SIFTED_FOR_EACH = 50, MOST_START_CHOICES = 100 };
static const double DIAGONAL[] = {0.5, 1, 0, 0.75, 0.25};
/* In the usual distances between the designs of the list. */
static const double LEAST_ISOLATION = 1.2;

bool starts_add_all(SearchState *state, size_t most, Trials *list)
{
    const Space *space = &state->problem->space;
    size_t sifted = state->problem->rule_count ? MOST_SIFTED_FOR_EACH * most : most;
    if (space_size(space) > (double)sifted)
        return false;
    double *place = memory_zeroed(space->count, sizeof *place);
    size_t count = 0;
    do
        count += rules_hold(&state->book, place);
    while (count <= most && space_next(space, place));
    for (bool goes_on = count <= most; goes_on; goes_on = space_next(space, place))
        if (rules_hold(&state->book, place))
            VECTOR_PUSH(list, archive_trial(&state->archive, place));
    free(place);
    return count <= most;
}

static void add_projected(SearchState *state, double *place, Trials *list)
{
    if (rules_project(&state->book, place))
        archive_list(list, archive_trial(&state->archive, place));
}

void starts_add_obvious(SearchState *state, Trials *list)
{
    const Problem *problem = state->problem;
    const Space *space = &problem->space;
    double *place = memory_zeroed(space->count, sizeof *place);
    if (problem->start) {
        for (size_t i = 0; i < space->count; i++)
            place[i] = space_coordinate(&space->dimensions[i], problem->start[i]);
        add_projected(state, place, list);
    }
    for (size_t k = 0; k < COUNT_OF(DIAGONAL); k++) {
        for (size_t i = 0; i < space->count; i++)
            place[i] = space_at_share(&space->dimensions[i], DIAGONAL[k]);
        add_projected(state, place, list);
    }
    free(place);
}

void starts_add_spread(SearchState *state, size_t count, Trials *list)
{
    const Space *space = &state->problem->space;
    double *places = memory_zeroed(count * space->count, sizeof *places);
    for (size_t i = 0; i < space->count; i++)
        for (size_t k = 0; k < count; k++) {
            size_t other = stream_bits(&state->random) % (k + 1);
            double share = ((double)k + stream_uniform(&state->random)) / (double)count;
            places[k * space->count + i] = places[other * space->count + i];
            places[other * space->count + i] = space_at_share(&space->dimensions[i], share);
        }
    for (size_t k = 0; k < count; k++)
        add_projected(state, &places[k * space->count], list);
    free(places);
}

void starts_add_far_steps(SearchState *state, size_t count, Trials *list)
{
    const Space *space = &state->problem->space;
    double *place = memory_zeroed(space->count, sizeof *place);
    size_t each = count / space->count;
    for (size_t i = 0; i < space->count; i++) {
        double phase = stream_uniform(&state->random);
        for (size_t k = 0; k < each; k++) {
            double there =
                space_at_share(&space->dimensions[i], ((double)k + phase) / (double)each);
            if (climb_step_from(state, state->leader, i, there - state->leader->place[i], place))
                archive_list(list, archive_trial(&state->archive, place));
        }
    }
    free(place);
}

Start starts_choose(const SearchState *state, const Trials *list)
{
    const Space *space = &state->problem->space;
    const Trials *all = &state->archive.trials;
    bool *is_listed = memory_zeroed(all->count, sizeof *is_listed);
    for (size_t i = 0; i < list->count; i++)
        is_listed[list->items[i]->number] = true;
    Ranked *ranked = memory_zeroed(all->count, sizeof *ranked);
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++)
        if (is_listed[i] || all->items[i]->was_centre)
            ranked[count++] =
                (Ranked){all->items[i], merit_of(&state->yardstick, all->items[i], state->leader)};
    merit_sort(ranked, count);

    Start best = {0};
    double best_score = 0, spacing = pow((double)list->count, -1 / (double)space->count) / 2;
    for (size_t i = 0, rank = 0; i < count && rank < MOST_START_CHOICES; i++) {
        Trial *trial = ranked[i].trial;
        if (trial->was_centre || ranked[i].merit.grade == GRADE_USELESS)
            continue;
        double distance = 1;
        for (size_t k = 0; k < count && distance > LEAST_ISOLATION * spacing; k++)
            if (k < i || ranked[k].trial->was_centre)
                distance =
                    fmin(distance, space_distance(space, trial->place, ranked[k].trial->place));
        double score = distance * (1 - (double)rank++ / (double)list->count);
        if (distance > LEAST_ISOLATION * spacing && score > best_score) {
            best = (Start){trial, distance};
            best_score = score;
        }
    }
    free(ranked);
    free(is_listed);
    return best;
}
