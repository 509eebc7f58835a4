#include "src/optimising/exact.h"

#include <string.h>

/* The model as compiled for some values of the fixed constants. */
typedef struct {
    const double *values;
    int32_t scenario; /* NO_INDEX if it does not compile */
    Override *overrides;
    size_t *places; /* of each varied name among those */
} Shape;

struct ExactAnswers {
    const Formulation *formulation;
    VECTOR(Shape) shapes;
    size_t current;
    Run *run; /* of the current shape, or NULL */
    double *answers;
    Arena arena;
};

ExactAnswers *exact_new(const Formulation *formulation)
{
    ExactAnswers *exact = memory_zeroed(1, sizeof *exact);
    exact->formulation = formulation;
    exact->answers = ARENA_NEW(&exact->arena, double, formulation->design.questions.count);
    return exact;
}

void exact_free(ExactAnswers *exact)
{
    if (exact->run)
        run_free(exact->run);
    VECTOR_FREE(&exact->shapes);
    arena_free(&exact->arena);
    free(exact);
}

int32_t exact_add_scenario(const Formulation *formulation, const double *values, char **problem)
{
    size_t count = formulation->varied.count;
    Parameter *parameters = memory_zeroed(count, sizeof *parameters);
    for (size_t i = 0; i < count; i++)
        parameters[i] = (Parameter){.name = formulation->varied.items[i].name, .value = values[i]};
    int32_t scenario = plan_add_scenario(formulation->plan, parameters, count, problem);
    free(parameters);
    return scenario;
}

static bool has_shape(const Formulation *formulation, const double *values, const Shape *shape)
{
    for (size_t i = 0; i < formulation->varied.count; i++)
        if (formulation->varied.items[i].is_fixed && values[i] != shape->values[i])
            return false;
    return true;
}

static Shape shape_for(ExactAnswers *exact, const double *values)
{
    const Formulation *formulation = exact->formulation;
    size_t count = formulation->varied.count;
    char *problem = NULL;
    Shape shape = {.values = arena_copy(&exact->arena, values, count, sizeof *values),
                   .scenario = exact_add_scenario(formulation, values, &problem)};
    free(problem);
    if (shape.scenario == NO_INDEX)
        return shape;
    const VariantSetting *setting = &formulation->plan->scenarios.items[shape.scenario].setting;
    shape.overrides =
        arena_copy(&exact->arena, setting->overrides, setting->count, sizeof(Override));
    shape.places = ARENA_NEW(&exact->arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        while (strcmp(setting->parameters[shape.places[i]].name,
                      formulation->varied.items[i].name) != 0)
            shape.places[i]++;
    return shape;
}

static void change_shape(ExactAnswers *exact, const double *values)
{
    size_t at = 0;
    while (at < exact->shapes.count &&
           !has_shape(exact->formulation, values, &exact->shapes.items[at]))
        at++;
    if (at == exact->shapes.count)
        VECTOR_PUSH(&exact->shapes, shape_for(exact, values));
    exact->current = at;
    if (exact->run)
        run_free(exact->run);
    int32_t scenario = exact->shapes.items[at].scenario;
    const Variant *variant =
        scenario == NO_INDEX ? NULL : plan_variant(exact->formulation->plan, scenario);
    exact->run = variant ? run_new(variant->model, variant->layout) : NULL;
}

const double *exact_answers(ExactAnswers *exact, const double *values)
{
    const Formulation *formulation = exact->formulation;
    if (!exact->shapes.count ||
        !has_shape(formulation, values, &exact->shapes.items[exact->current]))
        change_shape(exact, values);
    const Shape *shape = &exact->shapes.items[exact->current];
    if (exact->run) {
        RunSetup setup = plan_setup(formulation->plan, (RunId){shape->scenario, 1});
        for (size_t i = 0; i < formulation->varied.count; i++)
            shape->overrides[shape->places[i]].value = values[i];
        setup.overrides = shape->overrides;
        if (run_answer_at_start(exact->run, &setup, exact->answers))
            return exact->answers;
    }
    for (size_t i = 0; i < formulation->design.questions.count; i++)
        exact->answers[i] = NAN;
    return exact->answers;
}
