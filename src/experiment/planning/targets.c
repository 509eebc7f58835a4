#include "src/experiment/planning/targets.h"

#include "lang/base/string_builder.h"
#include "lang/model/finding.h"

#include <string.h>

enum { MOST_SCALARS_NAMED = 8 };

static void name_element(Targets *targets, Target *target)
{
    const Array *array = targets->model->arrays;
    while (target->cell < array->first ||
           target->cell - array->first >=
               (Cell)(array->rows * (array->columns ? array->columns : 1)))
        array++;
    int32_t offset = (int32_t)(target->cell - array->first);
    target->span = array->span;
    target->name =
        array->columns
            ? arena_format(&targets->arena, "%s(%d,%d)", array->name,
                           array->low + offset / array->columns, offset % array->columns + 1)
            : arena_format(&targets->arena, "%s(%d)", array->name, array->low + offset);
}

static Target look_up(Targets *targets, const char *spelling)
{
    const char *kept = arena_format(&targets->arena, "%s", spelling);
    const Scalar *scalar = model_find_scalar(targets->model, spelling);
    if (scalar)
        return (Target){kept, scalar->name, scalar->span, scalar->cell, scalar->is_fixed};
    char *problem = NULL;
    Target target = {kept, kept, NO_SPAN, model_find_cell(targets->model, spelling, &problem),
                     false};
    free(problem);
    if (target.cell != NO_CELL)
        name_element(targets, &target);
    return target;
}

Target targets_find(Targets *targets, const char *spelling)
{
    for (size_t i = 0; i < targets->known.count; i++)
        if (strcmp(targets->known.items[i].spelling, spelling) == 0)
            return targets->known.items[i];
    Target target = look_up(targets, spelling);
    VECTOR_PUSH(&targets->known, target);
    return target;
}

char *targets_explain_absence(const Targets *targets, const char *spelling)
{
    const Model *model = targets->model;
    char *problem = NULL;
    model_find_cell(model, spelling, &problem);
    StringBuilder text = {0};
    string_add(&text, problem);
    /* It then ends with the name, having found none near it. */
    bool has_no_advice = problem[strlen(problem) - 1] == '\'' && !strchr(spelling, '(');
    for (int32_t i = 0; has_no_advice && i < model->scalar_count && i <= MOST_SCALARS_NAMED; i++)
        string_format(&text, "%s%s", i ? ", " : "; it has ",
                      i < MOST_SCALARS_NAMED ? model->scalars[i].name : "...");
    free(problem);
    return string_take(&text);
}

void targets_free(Targets *targets)
{
    VECTOR_FREE(&targets->known);
    arena_free(&targets->arena);
}
