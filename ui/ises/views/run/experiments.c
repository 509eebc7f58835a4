#include "ui/ises/views/run/experiments.h"

#include "lang/model/arrays.h"
#include "src/experiment/planning/measure_names.h"
#include "src/files/number_text.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/run/run.h"
#include "ui/ises/workspace/simulation.h"
#include "ui/ises/workspace/typed_design.h"

#include <string.h>

static const struct {
    DesignField field;
    bool adds_up;
    const char *label, *hint;
} QUESTIONS[] = {
    {DESIGN_REPLICATIONS, false, "Replications", "Of every scenario. Blank: the model's own runs."},
    {DESIGN_SWEEP, true, "Sweep", "NAME=1,2,5 or CREW(2)=1:8. Put ; between several."},
    {DESIGN_COMPARE, true, "Compare", "A measure to rank scenarios by, such as LINE.mean_wait."},
    {DESIGN_PRECISION, true, "Precision", "MEASURE=1% or MEASURE=0.05: the half-width to reach."},
    {DESIGN_TRANSIENT, false, "Transient period", "A time, or auto. Blank: as in the model."},
    {DESIGN_LENGTH, false, "Run length", "Blank: as in the model."},
    {DESIGN_INTERVALS, false, "Subintervals", "Of each run. Blank: as in the model."},
    {DESIGN_SET, true, "Set", "NAME=3. Put ; between several."},
    {DESIGN_SCENARIO, true, "Scenarios", "Names from $SCENARIOS, with ; between them. Blank: all."},
    {DESIGN_SEED, false, "Seed", "Blank: as in the model."},
};

static const char USUAL_REPLICATIONS[] = "10", USUAL_PRECISION[] = "5%";

void experiments_forget(App *app)
{
    ExperimentAnswers *answers = app_state(app, &run_area);
    for (size_t i = 0; answers->fields && i < COUNT_OF(QUESTIONS); i++)
        free(answers->fields[i].text);
    free(answers->fields);
    answers->fields = NULL;
}

static char *given_text(const Design *design, size_t question)
{
    StringBuilder text = {0};
    for (size_t i = 0; i < design->entries.count; i++) {
        if (design->entries.items[i].field != QUESTIONS[question].field)
            continue;
        if (!QUESTIONS[question].adds_up)
            text.length = 0;
        string_format(&text, "%s%s", text.length ? "; " : "", design->entries.items[i].text);
    }
    return string_take(&text);
}

/* At first, those of the command line. */
static FormField *answers_of(App *app)
{
    ExperimentAnswers *answers = app_state(app, &run_area);
    if (answers->fields)
        return answers->fields;
    answers->fields = memory_zeroed(COUNT_OF(QUESTIONS), sizeof *answers->fields);
    for (size_t i = 0; i < COUNT_OF(QUESTIONS); i++)
        answers->fields[i] = (FormField){.label = QUESTIONS[i].label,
                                         .hint = QUESTIONS[i].hint,
                                         .text = given_text(app->settings->design, i)};
    return answers->fields;
}

static char **answer_to(App *app, DesignField field)
{
    size_t question = 0;
    while (QUESTIONS[question].field != field)
        question++;
    return &answers_of(app)[question].text;
}

/* Takes over the text. */
static void set_answer(App *app, DesignField field, char *text)
{
    char **answer = answer_to(app, field);
    free(*answer);
    *answer = text;
}

void experiments_use_transient(App *app, double transient, const char *length)
{
    set_answer(app, DESIGN_TRANSIENT, memory_format("%s", number_text(transient).text));
    set_answer(app, DESIGN_LENGTH, memory_format("%s", length));
}

static bool begin_experiment(App *app, Build *build, char **problem)
{
    unsigned asked = 0;
    for (size_t i = 0; i < COUNT_OF(QUESTIONS); i++)
        asked |= FIELD_BIT(QUESTIONS[i].field);
    Design design = design_without(app->settings->design, asked);
    bool is_sound = true;
    for (size_t i = 0; is_sound && i < COUNT_OF(QUESTIONS); i++)
        is_sound = design_add_typed(&design, QUESTIONS[i].field, QUESTIONS[i].label,
                                    answers_of(app)[i].text, problem);
    bool was_altered =
        simulation_watched(app->simulation) && simulation_watched(app->simulation)->changes.count;
    bool has_begun = is_sound && running_begin(app, build, &design, problem);
    if (has_begun && was_altered)
        app_say(app, TONE_WARNING, "This is the model as written, without the changes by hand");
    design_free(&design);
    return has_begun;
}

static void confirm_and_run(App *app, Build *build, const char *title)
{
    while (dialog_form(app, title, NULL, answers_of(app), COUNT_OF(QUESTIONS))) {
        char *problem = NULL;
        if (begin_experiment(app, build, &problem))
            running_to_report(app, title);
        if (!problem)
            return;
        running_tell_refusal(app, "This experiment cannot be run", problem);
        free(problem);
    }
}

/* Intervals need more than one value of each measure. */
static void ensure_replications(App *app, const Model *model)
{
    if (!**answer_to(app, DESIGN_REPLICATIONS) && model->run_count <= model->data_set_count)
        set_answer(app, DESIGN_REPLICATIONS, memory_format("%s", USUAL_REPLICATIONS));
}

/* NULL if cancelled. The caller frees it. */
static char *pick_measure(App *app, const Model *model, const char *title)
{
    MeasureLayout *layout = measure_layout_new(model);
    size_t count = (size_t)layout->slot_count, initial = 0;
    ListItem *items = memory_zeroed(count, sizeof *items);
    for (size_t i = count; i-- > 0;) {
        MeasureKind kind = layout->slots[i].kind;
        items[i] = (ListItem){measure_name(layout, (int32_t)i), MEASURES[kind].meaning};
        initial = kind == MEASURE_MEAN_WAIT ? i : initial;
    }
    int picked = dialog_list(app, title, items, count, initial);
    char *name = picked == DIALOG_CANCELLED ? NULL : measure_name(layout, picked);
    for (size_t i = 0; i < count; i++)
        free((char *)items[i].label);
    free(items);
    measure_layout_free(layout);
    return name;
}

typedef VECTOR(ListItem) ListItems;

static ListItems list_sweepable(const Model *model, Arena *arena)
{
    enum { MOST_CELLS = 1000 };
    ListItems items = {0};
    for (int32_t i = 0; i < model->scalar_count; i++)
        VECTOR_PUSH(&items, (ListItem){model->scalars[i].name,
                                       model->scalars[i].is_fixed ? "shapes the model" : NULL});
    for (const Array *array = model->arrays; array < model->arrays + model->array_count; array++) {
        for (int32_t i = 0; !array->is_schedule && i < array_size(array) && i < MOST_CELLS; i++) {
            char *name = array_element_name(array, i);
            VECTOR_PUSH(&items, (ListItem){arena_format(arena, "%s", name), NULL});
            free(name);
        }
    }
    return items;
}

static bool ask_values(App *app, const char *name)
{
    FormField values = {.label = "Values", .hint = "A list, 1,2,5, or a range, 1:8 or 1:8:2."};
    bool is_given = dialog_form(app, name, NULL, &values, 1);
    if (is_given)
        set_answer(app, DESIGN_SWEEP, memory_format("%s=%s", name, values.text));
    free(values.text);
    return is_given;
}

static bool pick_sweep(App *app, const Model *model)
{
    Arena arena = {0};
    ListItems items = list_sweepable(model, &arena);
    int picked = DIALOG_CANCELLED;
    if (items.count)
        picked = dialog_list(app, "Sweep which scalar or cell?", items.items, items.count, 0);
    else
        dialog_message(app, "Nothing to sweep",
                       "The model has no scalar. Give a name to a number, as in $CONSTANTS: "
                       "SERVERS NEEDED=3:, and use the name in a field.");
    bool is_given =
        items.count && picked != DIALOG_CANCELLED && ask_values(app, items.items[picked].label);
    VECTOR_FREE(&items);
    arena_free(&arena);
    return is_given;
}

void experiments_replicate(App *app)
{
    Build *build = app_require_model(app);
    if (!build)
        return;
    if (!**answer_to(app, DESIGN_REPLICATIONS))
        set_answer(app, DESIGN_REPLICATIONS, memory_format("%s", USUAL_REPLICATIONS));
    confirm_and_run(app, build, "Replications");
}

void experiments_sweep(App *app)
{
    Build *build = app_require_model(app);
    if (!build || !pick_sweep(app, build->model))
        return;
    ensure_replications(app, build->model);
    confirm_and_run(app, build, "Sweep");
}

void experiments_compare(App *app)
{
    Build *build = app_require_model(app);
    if (!build)
        return;
    bool has_scenarios = build->model->data_set_count > 1 || build->model->scenario_count > 1 ||
                         **answer_to(app, DESIGN_SWEEP);
    char *measure = has_scenarios || pick_sweep(app, build->model)
                        ? pick_measure(app, build->model, "Compare by which measure?")
                        : NULL;
    if (!measure)
        return;
    set_answer(app, DESIGN_COMPARE, measure);
    ensure_replications(app, build->model);
    confirm_and_run(app, build, "Compare");
}

void experiments_reach_precision(App *app)
{
    Build *build = app_require_model(app);
    char *measure = build ? pick_measure(app, build->model, "Precision of which measure?") : NULL;
    if (!measure)
        return;
    char *width = dialog_prompt(app, measure, "Half-width", USUAL_PRECISION);
    if (width) {
        set_answer(app, DESIGN_PRECISION, memory_format("%s=%s", measure, width));
        confirm_and_run(app, build, "Precision");
    }
    free(width);
    free(measure);
}

void experiments_find_warm_up(App *app)
{
    Build *build = app_require_model(app);
    if (!build)
        return;
    set_answer(app, DESIGN_TRANSIENT, memory_format("auto"));
    ensure_replications(app, build->model);
    confirm_and_run(app, build, "Automatic warm-up");
}
