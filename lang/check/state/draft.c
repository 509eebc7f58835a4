#include "lang/check/state/draft.h"

#define HAND_OVER(table, total)                                 \
    (model->table = ARENA_ITEMS(checker->arena, &draft->table), \
     model->total = (int32_t)draft->table.count)

void draft_hand_over(Checker *checker)
{
    Model *model = checker->model;
    const Draft *draft = checker->draft;
    HAND_OVER(nodes, node_count);
    HAND_OVER(resources, resource_count);
    HAND_OVER(variables, variable_count);
    HAND_OVER(families, family_count);
    HAND_OVER(scalars, scalar_count);
    HAND_OVER(arrays, array_count);
    HAND_OVER(units, unit_count);
    HAND_OVER(plots, plot_count);
    HAND_OVER(schedules, schedule_count);
    HAND_OVER(states, state_count);
    HAND_OVER(classes, classes_count);
    HAND_OVER(scenarios, scenario_count);
    model->attribute_names = arena_copy(checker->arena, draft->attribute_names,
                                        (size_t)model->attribute_count, sizeof(char *));
}

static int compare_with_schedule(const void *cell, const void *schedule)
{
    return *(const Cell *)cell - ((const StepSchedule *)schedule)->cell;
}

StepSchedule *draft_schedule_in(const Checker *checker, Cell cell)
{
    size_t count = checker->draft->schedules.count;
    return count ? bsearch(&cell, checker->draft->schedules.items, count, sizeof(StepSchedule),
                           compare_with_schedule)
                 : NULL;
}
