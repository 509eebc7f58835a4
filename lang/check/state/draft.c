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
    model->attribute_names = arena_copy(checker->arena, draft->attribute_names,
                                        (size_t)model->attribute_count, sizeof(char *));
}
