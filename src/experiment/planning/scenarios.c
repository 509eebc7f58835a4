#include "src/experiment/planning/scenarios.h"

#include "lang/text/names.h"
#include "src/experiment/planning/targets.h"

#include <string.h>

enum { MOST_NAMED = 8 };

typedef VECTOR(Parameter) Parameters;
/* Among the model's named scenarios; NO_INDEX for none. */
typedef VECTOR(int32_t) Choices;

static char *unknown_scenario(const Model *model, const char *name)
{
    if (!model->scenario_count)
        return memory_format("the model has no scenario '%s', since it has no $SCENARIOS", name);
    Suggestion suggestion = {.wanted = name};
    for (int32_t i = 0; i < model->scenario_count; i++)
        name_consider_suggestion(&suggestion, model->scenarios[i].name);
    StringBuilder text = {0};
    string_format(&text, "the model has no scenario '%s'", name);
    if (suggestion.best)
        string_format(&text, "; did you mean %s?", suggestion.best);
    for (int32_t i = 0; !suggestion.best && i < model->scenario_count && i <= MOST_NAMED; i++)
        string_format(&text, "%s%s", i ? ", " : "; it has ",
                      i < MOST_NAMED ? model->scenarios[i].name : "...");
    return string_take(&text);
}

static bool is_chosen(const Design *design, const char *name)
{
    for (size_t i = 0; i < design->scenarios.count; i++)
        if (value_is_same_name(design->scenarios.items[i], name))
            return true;
    return !design->scenarios.count;
}

static bool choose_names(const Design *design, const Model *model, Choices *chosen, char **problem)
{
    for (size_t i = 0; i < design->scenarios.count; i++) {
        int32_t found = 0;
        while (found < model->scenario_count &&
               !value_is_same_name(design->scenarios.items[i], model->scenarios[found].name))
            found++;
        if (found == model->scenario_count) {
            *problem = unknown_scenario(model, design->scenarios.items[i]);
            return false;
        }
    }
    for (int32_t i = 0; i < model->scenario_count; i++)
        if (is_chosen(design, model->scenarios[i].name))
            VECTOR_PUSH(chosen, i);
    if (!chosen->count)
        VECTOR_PUSH(chosen, NO_INDEX);
    return true;
}

/* Adds each factor's value in that turn of the sweep. */
static void add_factors(const Design *design, size_t turn, Parameters *parameters)
{
    size_t first = parameters->count;
    for (size_t i = 0; i < design->settings.count; i++)
        VECTOR_PUSH(parameters, (Parameter){.name = design->settings.items[i].name});
    for (size_t i = design->settings.count; i-- > 0;) {
        const Numbers *values = &design->settings.items[i].values;
        parameters->items[first + i].value = values->items[turn % values->count];
        turn /= values->count;
    }
}

static bool add_combination(Plan *plan, const Design *design, int32_t named, size_t turn,
                            char **problem)
{
    Parameters parameters = {0};
    PlannedScenario scenario = {0};
    add_factors(design, turn, &parameters);
    /* A named scenario's values may be worked out from constants that the design sets. */
    const Model *model =
        variant_set_model(plan->variants, parameters.items, parameters.count, problem);
    if (model && named != NO_INDEX) {
        const NamedScenario *own = &model->scenarios[named];
        scenario.name = own->name;
        parameters.count = 0;
        for (int32_t i = 0; i < own->preset_count; i++)
            VECTOR_PUSH(&parameters, own->presets[i]);
        add_factors(design, turn, &parameters);
    }
    bool suits = model && variant_set_apply(plan->variants, parameters.items, parameters.count,
                                            &scenario.setting, problem);
    VECTOR_FREE(&parameters);
    if (suits)
        VECTOR_PUSH(&plan->scenarios, scenario);
    return suits;
}

static bool add_scenarios(Plan *plan, const Design *design, const Choices *names, int32_t data_sets,
                          char **problem)
{
    double turns = 1;
    for (size_t i = 0; i < design->settings.count; i++)
        turns *= (double)design->settings.items[i].values.count;
    double total = turns * (double)names->count * data_sets;
    if (total > MAX_COMBINATIONS) {
        *problem =
            memory_format("%.0f scenarios are too many; the limit is %d", total, MAX_COMBINATIONS);
        return false;
    }
    for (size_t i = 0; i < names->count; i++)
        for (size_t turn = 0; turn < (size_t)turns; turn++)
            if (!add_combination(plan, design, names->items[i], turn, problem))
                return false;
    plan->combinations = (int32_t)plan->scenarios.count;
    plan->scenario_count = (int32_t)total;
    for (int32_t i = plan->combinations; i < plan->scenario_count; i++) {
        PlannedScenario again = plan->scenarios.items[i % plan->combinations];
        again.data_set = i / plan->combinations;
        VECTOR_PUSH(&plan->scenarios, again);
    }
    return true;
}

static bool list_factors(Plan *plan, const Design *design, char **problem)
{
    Factor *factors = ARENA_NEW(&plan->arena, Factor, design->settings.count);
    plan->factors = factors;
    Targets targets = {.model = plan_variant(plan, 0)->model};
    bool is_repeated = false;
    for (size_t i = 0; !is_repeated && i < design->settings.count; i++) {
        const Numbers *values = &design->settings.items[i].values;
        Target target = targets_find(&targets, design->settings.items[i].name);
        for (size_t k = 0; k < i; k++)
            is_repeated = is_repeated || strcmp(factors[k].name, target.name) == 0;
        factors[plan->factor_count++] = (Factor){
            arena_format(&plan->arena, "%s", target.name), target.span,
            arena_copy(&plan->arena, values->items, values->count, sizeof(double)), values->count};
    }
    targets_free(&targets);
    if (is_repeated)
        *problem = memory_format("%s is set or swept twice", factors[plan->factor_count - 1].name);
    return !is_repeated;
}

bool scenarios_plan(Plan *plan, const Design *design, char **problem)
{
    Parameters first = {0};
    add_factors(design, 0, &first);
    const Model *model = variant_set_model(plan->variants, first.items, first.count, problem);
    VECTOR_FREE(&first);
    Choices names = {0};
    bool suits = model && choose_names(design, model, &names, problem) &&
                 add_scenarios(plan, design, &names, model->data_set_count, problem) &&
                 list_factors(plan, design, problem);
    VECTOR_FREE(&names);
    return suits;
}
