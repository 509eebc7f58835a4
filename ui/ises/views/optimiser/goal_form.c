#include "ui/ises/views/optimiser/goal_form.h"

#include "ui/ises/workspace/typed_design.h"

#include <string.h>

enum { ASK_DIRECTION, ASK_OBJECTIVE, ASK_VARY, ASK_SUBJECT_TO, ASK_BUDGET, ASK_OF_DESIGN };
enum { MOST_NAMES_SHOWN = 8 };

static const char *const DIRECTIONS[] = {"minimize", "maximize", NULL};

static const FormField OF_GOAL[ASK_OF_DESIGN] = {
    [ASK_DIRECTION] = {.kind = FIELD_OPTIONS, .label = "Goal", .options = DIRECTIONS},
    [ASK_OBJECTIVE] = {.label = "Objective", .hint = "Such as 20*TELLERS+LINE.mean_length."},
    [ASK_VARY] = {.label = "Vary", .hint = "N=1:8, CREW(1-10)=2:12 or X=0..5. Put ; between."},
    [ASK_SUBJECT_TO] = {.label = "Subject to", .hint = "Such as LINE.mean_wait<=2. Put ; between."},
    [ASK_BUDGET] = {.label = "Budget", .hint = "The most replications. Blank: some thousands."},
};

static const struct {
    DesignField field;
    const char *label, *hint;
} OF_DESIGN[] = {
    {DESIGN_SET, "Set", "NAME=3. Put ; between several."},
    {DESIGN_SCENARIO, "Scenario", "One of $SCENARIOS, if the model has several."},
    {DESIGN_LENGTH, "Run length", "Blank: as on the command line, or in the model."},
    {DESIGN_SEED, "Seed", "Blank: as on the command line, or in the model."},
};

enum { FIELD_COUNT = ASK_OF_DESIGN + COUNT_OF(OF_DESIGN) };

void goal_form_free(GoalForm *form)
{
    for (size_t i = 0; form->fields && i < FIELD_COUNT; i++)
        free(form->fields[i].text);
    free(form->fields);
    form->fields = NULL;
}

static FormField *blank_fields(void)
{
    FormField *fields = memory_zeroed(FIELD_COUNT, sizeof *fields);
    memcpy(fields, OF_GOAL, sizeof OF_GOAL);
    for (size_t i = 0; i < COUNT_OF(OF_DESIGN); i++)
        fields[ASK_OF_DESIGN + i] =
            (FormField){.label = OF_DESIGN[i].label, .hint = OF_DESIGN[i].hint};
    return fields;
}

/* Blank is nothing, and `;` parts entries. */
static bool add_typed(Goal *goal, GoalField field, const FormField *answer, char **problem)
{
    char *refusal = NULL;
    for (const char *typed = answer->text; !refusal && *(typed += strspn(typed, " ;"));
         typed += strcspn(typed, ";")) {
        char *entry = memory_format("%.*s", (int)strcspn(typed, ";"), typed);
        goal_add(goal, field, entry, &refusal);
        free(entry);
    }
    if (!refusal)
        return true;
    *problem = memory_format("%s %s", answer->label, refusal);
    free(refusal);
    return false;
}

static bool read_goal(const FormField *fields, Goal *goal, char **problem)
{
    GoalField direction = fields[ASK_DIRECTION].option ? GOAL_MAXIMIZE : GOAL_MINIMIZE;
    if (!add_typed(goal, direction, &fields[ASK_OBJECTIVE], problem) ||
        !add_typed(goal, GOAL_VARY, &fields[ASK_VARY], problem) ||
        !add_typed(goal, GOAL_SUBJECT_TO, &fields[ASK_SUBJECT_TO], problem) ||
        !add_typed(goal, GOAL_BUDGET, &fields[ASK_BUDGET], problem))
        return false;
    if (!goal->objective || !goal->choices.count)
        *problem =
            memory_format("Fill in %s.", fields[goal->objective ? ASK_VARY : ASK_OBJECTIVE].label);
    return !*problem;
}

static Optimisation *start(App *app, const FormField *fields, Build *build, char **problem)
{
    /* The search chooses the designs and their runs. */
    Design design = design_without(app->settings->design,
                                   FIELD_BIT(DESIGN_REPLICATIONS) | FIELD_BIT(DESIGN_SWEEP) |
                                       FIELD_BIT(DESIGN_PRECISION) | FIELD_BIT(DESIGN_COMPARE) |
                                       FIELD_BIT(DESIGN_MAX_REPLICATIONS));
    Goal goal = {0};
    bool is_sound = read_goal(fields, &goal, problem);
    for (size_t i = 0; is_sound && i < COUNT_OF(OF_DESIGN); i++)
        is_sound = design_add_typed(&design, OF_DESIGN[i].field, OF_DESIGN[i].label,
                                    fields[ASK_OF_DESIGN + i].text, problem);
    if (is_sound)
        return optimisation_start(build, goal, design, app->settings, problem);
    goal_free(&goal);
    design_free(&design);
    return NULL;
}

/* NULL if it has none. The caller frees it. */
static char *name_choices(const Model *model)
{
    StringBuilder text = {0};
    int32_t shown = 0;
    for (int32_t i = 0; i < model->array_count + model->scalar_count && shown <= MOST_NAMES_SHOWN;
         i++) {
        const Array *array = i < model->array_count ? &model->arrays[i] : NULL;
        if (array && array->is_schedule)
            continue;
        string_add(&text, shown ? ", " : "The model has ");
        if (shown++ == MOST_NAMES_SHOWN)
            string_add(&text, "..");
        else if (array && !array->columns)
            string_format(&text, "%s(%d-%d)", array->name, array->low,
                          array->low + array->rows - 1);
        else
            string_add(&text, array ? array->name : model->scalars[i - model->array_count].name);
    }
    if (shown)
        string_add(&text, ".");
    return text.text;
}

Optimisation *goal_form_ask(App *app, GoalForm *form, Build *build)
{
    if (!form->fields)
        form->fields = blank_fields();
    char *names = name_choices(build->model);
    Optimisation *search = NULL;
    while (!search && dialog_form(app, "Optimise", names, form->fields, FIELD_COUNT)) {
        char *problem = NULL;
        search = start(app, form->fields, build, &problem);
        if (!search)
            dialog_message(app, "This goal cannot be searched for", "%s", problem);
        free(problem);
    }
    free(names);
    return search;
}
