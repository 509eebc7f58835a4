#include "lang/model/finding.h"

#include "lang/text/names.h"

#include <stdlib.h>
#include <string.h>

void model_free(Model *model)
{
    if (!model)
        return;
    data_release(&model->data);
    arena_free(&model->arena);
    free(model);
}

static bool is_named(const char *name, const char *word)
{
    char *folded = name_fold(name, strlen(name));
    bool is_same = !strcmp(folded, word);
    free(folded);
    return is_same;
}

const Scalar *model_find_scalar(const Model *model, const char *name)
{
    char *word = name_fold(name, strlen(name));
    int32_t i = 0;
    while (i < model->scalar_count && !is_named(model->scalars[i].name, word))
        i++;
    free(word);
    return i < model->scalar_count ? &model->scalars[i] : NULL;
}

static const Array *find_array(const Model *model, const char *word)
{
    for (int32_t i = 0; i < model->array_count; i++)
        if (!model->arrays[i].is_schedule && is_named(model->arrays[i].name, word))
            return &model->arrays[i];
    return NULL;
}

/* `subscripts` is folded, and starts at any bracket. */
static Cell find_element(const Array *array, const char *subscripts, char **problem)
{
    char *end = NULL;
    long row = *subscripts ? strtol(subscripts + 1, &end, 10) - array->low : -1;
    long column = !array->columns ? 0 : end && *end == ',' ? strtol(end + 1, &end, 10) - 1 : -1;
    int32_t width = array->columns ? array->columns : 1, high = array->low + array->rows - 1;
    if (end && !strcmp(end, ")") && row >= 0 && row < array->rows && column >= 0 && column < width)
        return array->first + (Cell)(row * width + column);
    *problem = array->columns ? memory_format("the cells of %s are %s(1,1) to %s(%d,%d)",
                                              array->name, array->name, array->name, high, width)
                              : memory_format("the cells of %s are %s(%d) to %s(%d)", array->name,
                                              array->name, array->low, array->name, high);
    return NO_CELL;
}

static char *explain_absence(const Model *model, const char *name, const char *word, bool is_cell)
{
    for (int32_t i = 0; i < model->schedule_count; i++)
        if (is_named(model->schedules[i].name, word) || is_named(model->schedules[i].name, name))
            return memory_format("%s is a schedule, and cannot be set; give it scalars or an array "
                                 "as its values, and set those",
                                 model->schedules[i].name);
    Suggestion suggestion = {.wanted = word};
    for (int32_t i = 0; !is_cell && i < model->scalar_count; i++)
        name_consider_suggestion(&suggestion, model->scalars[i].name);
    for (int32_t i = 0; i < model->array_count; i++)
        if (!model->arrays[i].is_schedule)
            name_consider_suggestion(&suggestion, model->arrays[i].name);
    const char *what = is_cell ? "cell" : "scalar";
    return suggestion.best ? memory_format("the model has no %s '%s'; did you mean %s?", what, name,
                                           suggestion.best)
                           : memory_format("the model has no %s '%s'", what, name);
}

Cell model_find_cell(const Model *model, const char *name, char **problem)
{
    const Scalar *scalar = model_find_scalar(model, name);
    if (scalar)
        return scalar->cell;
    size_t length = strcspn(name, "(");
    char *word = name_fold(name, length), *rest = name_fold(name + length, strlen(name + length));
    const Array *array = find_array(model, word);
    Cell cell = array ? find_element(array, rest, problem) : NO_CELL;
    if (!array)
        *problem = explain_absence(model, name, word, *rest);
    free(word);
    free(rest);
    return cell;
}

static int compare_with_user(const void *node, const void *user)
{
    return *(const int32_t *)node - ((const ResourceUser *)user)->facility;
}

ResourceUser model_resource_user(const Resource *resource, int32_t node)
{
    const ResourceUser *user = resource->user_count
                                   ? bsearch(&node, resource->users, (size_t)resource->user_count,
                                             sizeof *user, compare_with_user)
                                   : NULL;
    return user ? *user : (ResourceUser){node, resource->group_count - 1, false};
}
