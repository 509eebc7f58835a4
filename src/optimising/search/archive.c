#include "src/optimising/search/archive.h"

#include "lang/base/bounds.h"
#include "lang/base/fingerprint.h"

#include <string.h>

enum { FIRST_TABLE_SIZE = 256, ALWAYS = 8 /* replications */ };

void archive_free(Archive *archive)
{
    for (size_t i = 0; i < archive->trials.count; i++)
        free(archive->trials.items[i]->outputs);
    VECTOR_FREE(&archive->trials);
    free(archive->table);
    arena_free(&archive->arena);
}

/* Where the place is in the table, or else would go. */
static Trial **entry_for(const Archive *archive, const double *place)
{
    size_t bytes = archive->problem->space.count * sizeof *place;
    uint64_t hash = fingerprint_add(0, (const char *)place, bytes);
    size_t at = (hash ^ hash >> 32) % archive->table_size;
    while (archive->table[at] && memcmp(archive->table[at]->place, place, bytes) != 0)
        at = (at + 1) % archive->table_size;
    return &archive->table[at];
}

Trial *archive_find(const Archive *archive, const double *place)
{
    return archive->table ? *entry_for(archive, place) : NULL;
}

static void grow_table(Archive *archive)
{
    free(archive->table);
    archive->table_size = greatest_size(FIRST_TABLE_SIZE, 2 * archive->table_size);
    archive->table = memory_zeroed(archive->table_size, sizeof *archive->table);
    for (size_t i = 0; i < archive->trials.count; i++)
        *entry_for(archive, archive->trials.items[i]->place) = archive->trials.items[i];
}

Trial *archive_trial(Archive *archive, const double *place)
{
    if (2 * archive->trials.count >= archive->table_size)
        grow_table(archive);
    Trial **entry = entry_for(archive, place);
    if (*entry)
        return *entry;
    const Problem *problem = archive->problem;
    Arena *arena = &archive->arena;
    double *values = ARENA_NEW(arena, double, problem->space.count);
    space_values(&problem->space, place, values);
    *entry = ARENA_NEW(arena, Trial, 1);
    **entry = (Trial){.number = archive->trials.count,
                      .place = arena_copy(arena, place, problem->space.count, sizeof *place),
                      .values = values,
                      .is_due = ARENA_NEW(arena, bool, problem->limit_count),
                      .tallies = ARENA_NEW(arena, Tally, problem_output_count(problem))};
    VECTOR_PUSH(&archive->trials, *entry);
    return *entry;
}

void archive_list(Trials *list, Trial *trial)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == trial)
            return;
    if (trial)
        VECTOR_PUSH(list, trial);
}

static void take_answer(Archive *archive, const Order *order)
{
    Trial *trial = archive->trials.items[order->design];
    size_t width = problem_output_count(archive->problem);
    trial->has_failed = order->has_failed;
    trial->overload = order->overload;
    trial->replications += order->done;
    for (size_t i = 0; i < (size_t)order->done * width; i++) {
        trial->has_failed |= isinf(order->outputs[i]) != 0;
        if (isfinite(order->outputs[i]))
            tally_add(&trial->tallies[i % width], order->outputs[i], 1);
    }
    if (!archive->most_defined)
        archive->most_defined = ARENA_NEW(&archive->arena, int32_t, archive->problem->limit_count);
    for (size_t i = 0; i < archive->problem->limit_count; i++)
        if (trial->tallies[OUTPUT_FIRST_LIMIT + i].weight == trial->replications)
            archive->most_defined[i] = greatest(archive->most_defined[i], trial->replications);
    archive->spent += archive->is_stopped ? order->done : order->count;
}

bool archive_replicate_each(Archive *archive, Trial *const *trials, const int32_t *targets,
                            size_t count)
{
    size_t width = problem_output_count(archive->problem);
    VECTOR(Order) orders = {0};
    int64_t left = archive_left(archive);
    bool is_whole = true;
    for (size_t i = 0; i < count; i++) {
        Trial *trial = trials[i];
        int32_t wanted = targets[i] - trial->replications;
        if (wanted <= 0 || trial->has_failed)
            continue;
        if (wanted > left) {
            is_whole = false;
            continue;
        }
        left -= wanted;
        trial->outputs = memory_resize(trial->outputs, (size_t)targets[i] * width, sizeof(double));
        VECTOR_PUSH(&orders,
                    (Order){.design = trial->number,
                            .values = trial->values,
                            .is_due = trial->is_due,
                            .first = trial->replications,
                            .count = wanted,
                            .outputs = &trial->outputs[(size_t)trial->replications * width]});
    }
    Problem *problem = archive->problem;
    if (orders.count)
        archive->is_stopped =
            !problem->replicate(problem, archive->purpose, orders.items, orders.count);
    for (size_t i = 0; i < orders.count; i++)
        take_answer(archive, &orders.items[i]);
    VECTOR_FREE(&orders);
    return is_whole && !archive->is_stopped;
}

bool archive_replicate(Archive *archive, Trial *const *trials, size_t count, int32_t target)
{
    int32_t *targets = memory_zeroed(count, sizeof *targets);
    for (size_t i = 0; i < count; i++)
        targets[i] = target;
    bool is_whole = archive_replicate_each(archive, trials, targets, count);
    free(targets);
    return is_whole;
}

int64_t archive_left(const Archive *archive)
{
    bool has_some = !archive->is_stopped && archive->spent < archive->allowance;
    return has_some ? archive->allowance - archive->spent : 0;
}

bool archive_excuses(const Archive *archive, const Trial *trial, size_t limit)
{
    return archive->problem->limits[limit].may_be_undefined &&
           !(trial->is_due[limit] &&
             archive->most_defined[limit] >= least(trial->replications, ALWAYS));
}

static Moments moments_of(const Tally *tally)
{
    return (Moments){tally->weight, tally_mean(tally),
                     tally->weight > 1 ? tally_sample_sd(tally) : 0};
}

Moments archive_moments(const Trial *trial, size_t output)
{
    return moments_of(&trial->tallies[output]);
}

Moments archive_difference(const Archive *archive, const Trial *one, const Trial *other,
                           size_t output)
{
    size_t width = problem_output_count(archive->problem);
    size_t end = (size_t)least(one->replications, other->replications) * width;
    Tally tally = {0};
    for (size_t i = output; i < end; i += width) {
        double difference = one->outputs[i] - other->outputs[i];
        if (isfinite(difference))
            tally_add(&tally, difference, 1);
    }
    return moments_of(&tally);
}

bool archive_are_alike(const Archive *archive, const Trial *one, const Trial *other)
{
    size_t end = (size_t)least(one->replications, other->replications) *
                 problem_output_count(archive->problem);
    for (size_t i = 0; i < end; i++)
        if (one->outputs[i] != other->outputs[i] &&
            !(isnan(one->outputs[i]) && isnan(other->outputs[i])))
            return false;
    return one->has_failed == other->has_failed;
}
