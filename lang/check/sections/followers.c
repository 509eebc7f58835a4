#include "lang/check/sections/followers.h"

#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"

typedef VECTOR(int32_t) Indices;

typedef struct {
    Indices *lists; /* one for each schedule */
    size_t total;
} Followers;

static void follow(Checker *checker, Followers *followers, const Code *size, int32_t follower)
{
    for (int32_t i = 0; size->uses & USES_SCHEDULES && i < size->read_count; i++) {
        Dependency read = size->reads[i];
        const Array *array =
            read.kind == READS_ARRAY ? &checker->draft->arrays.items[read.index] : NULL;
        const StepSchedule *first =
            array || read.kind == READS_CELL
                ? draft_schedule_in(checker, array ? array->first : read.index)
                : NULL;
        for (int32_t member = 0; first && member < (array ? array->rows : 1); member++) {
            Indices *list = &followers->lists[first + member - checker->draft->schedules.items];
            if (list->count && list->items[list->count - 1] == follower)
                continue;
            if (++followers->total > MAX_SCHEDULE_STEPS)
                check_fail_at_limit(checker, size->span, MAX_SCHEDULE_STEPS,
                                    "followers of schedules");
            ARENA_PUSH(checker->arena, list, follower);
        }
    }
}

void followers_find(Checker *checker)
{
    Draft *draft = checker->draft;
    Followers nodes = {.lists = ARENA_NEW(checker->scratch, Indices, draft->schedules.count)};
    Followers resources = {.lists = ARENA_NEW(checker->scratch, Indices, draft->schedules.count)};
    for (size_t i = 0; i < draft->nodes.count; i++)
        follow(checker, &nodes, &draft->nodes.items[i].size, (int32_t)i);
    for (size_t i = 0; i < draft->resources.count; i++)
        follow(checker, &resources, &draft->resources.items[i].level, (int32_t)i);
    for (size_t i = 0; i < draft->schedules.count; i++) {
        StepSchedule *schedule = &draft->schedules.items[i];
        schedule->nodes = ARENA_ITEMS(checker->arena, &nodes.lists[i]);
        schedule->node_count = (int32_t)nodes.lists[i].count;
        schedule->resources = ARENA_ITEMS(checker->arena, &resources.lists[i]);
        schedule->resource_count = (int32_t)resources.lists[i].count;
    }
}
