#include "ui/ises/views/run/truncation.h"

#include "src/files/number_text.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/views/run/experiments.h"
#include "ui/ises/views/run/transient.h"
#include "ui/ises/workspace/document/control_text.h"
#include "ui/ises/workspace/document/document.h"
#include "ui/ises/workspace/simulation.h"
#include "ui/ises/workspace/typed_design.h"

#include <math.h>
#include <string.h>

typedef enum { METHOD_SUBINTERVAL, METHOD_REPLICATION, METHOD_NONE } Method;
typedef enum { ASK_METHOD, ASK_COUNT, ASK_TRANSIENT, ASK_LENGTH, ASK_WRITE, QUESTIONS } Question;

enum { USUAL_COUNT = 10, LENGTH_OVER_TRANSIENT = 10 };

static const char *const METHODS[] = {"Subinterval", "Replication", "Neither: go on watching",
                                      NULL};

static bool add_number(Design *design, DesignField field, const char *label, double number,
                       char **problem)
{
    return design_add_typed(design, field, label, number_text(number).text, problem);
}

static bool suits_method(const FormField *answers, double length, char **problem)
{
    const char *typed = answers[ASK_LENGTH].text;
    if (answers[ASK_METHOD].option != METHOD_SUBINTERVAL || isfinite(length) ||
        typed[strspn(typed, " ")])
        return true;
    *problem = memory_format("A run can be cut into subintervals only if its length is known. Fill "
                             "in Run length, or choose Replication.");
    return false;
}

static bool fill_design(Design *design, const FormField *answers, char **problem)
{
    Method method = (Method)answers[ASK_METHOD].option;
    const FormField *count = &answers[ASK_COUNT], *transient = &answers[ASK_TRANSIENT];
    if (!add_number(design, DESIGN_TRANSIENT, transient->label, transient->number, problem) ||
        !design_add_typed(design, DESIGN_LENGTH, answers[ASK_LENGTH].label,
                          answers[ASK_LENGTH].text, problem))
        return false;
    bool replicates = method == METHOD_REPLICATION;
    return method == METHOD_NONE || (add_number(design, DESIGN_INTERVALS, count->label,
                                                replicates ? 1 : count->number, problem) &&
                                     add_number(design, DESIGN_REPLICATIONS, count->label,
                                                replicates ? count->number : 1, problem));
}

/* Those in runs, or at times, that the plan does not have are left out. */
static void carry_over(App *app, const Changes *changes)
{
    Study *study = app->simulation->study;
    for (size_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (change->run.replication <= plan_replications(study->plan, change->run.scenario) &&
            change->clock <= study->plan->setup.control.length)
            VECTOR_PUSH(&study->watched->changes, *change);
    }
    size_t lost = changes->count - study->watched->changes.count;
    if (lost)
        app_say(app, TONE_WARNING, "%zu change%s by hand left out: beyond these runs", lost,
                lost > 1 ? "s" : "");
}

static bool begin_truncated(App *app, const FormField *answers, char **problem)
{
    Simulation *simulation = app->simulation;
    Study *study = simulation->study;
    bool has_method = answers[ASK_METHOD].option != METHOD_NONE;
    Design design = design_without(&study->design, has_method ? FIELD_BIT(DESIGN_PRECISION) : 0);
    double pilot_warm_up = study->watched->record.id.scenario == 0 ? study->pilot_warm_up : NAN;
    double length = study->plan->setup.control.length;
    Changes changes = {0};
    for (size_t i = 0; i < study->watched->changes.count; i++)
        VECTOR_PUSH(&changes, study->watched->changes.items[i]);
    bool has_begun = suits_method(answers, length, problem) &&
                     fill_design(&design, answers, problem) &&
                     running_begin(app, study->build, &design, problem);
    if (has_begun)
        carry_over(app, &changes);
    if (has_begun && simulation->study->plan->setup.control.length == length)
        simulation->study->pilot_warm_up = pilot_warm_up;
    VECTOR_FREE(&changes);
    design_free(&design);
    return has_begun;
}

/* With data that differ between runs, $RUNS does not replicate them. */
static bool compiles_alike(const App *app, const char *text, const Model *before)
{
    Listing *listing = listing_new(before->listing->name, text, strlen(text));
    Diagnostics diagnostics = {0};
    Design design = *app->settings->design;
    design.data = before->data.supply;
    Model *model = design_compile(&design, listing, &diagnostics);
    bool is_alike = model && model->data_set_count == before->data_set_count;
    if (model)
        model_free(model);
    diagnostics_free(&diagnostics);
    listing_free(listing);
    return is_alike;
}

/* False if the number of runs could not be written. */
static bool write_settings(App *app, Method method)
{
    Simulation *simulation = app->simulation;
    const Plan *plan = simulation->study->plan;
    const Model *model = app_build(app)->model;
    RunControl control = plan->setup.control;
    ControlSetting settings[4];
    size_t count = 0;
    if (isfinite(control.length) && control.length != model->control.length)
        settings[count++] = (ControlSetting){SECTION_RUN_LENGTH, control.length, false};
    settings[count++] = (ControlSetting){SECTION_TRANSIENT, control.transient, false};
    bool has_runs = method != METHOD_NONE;
    if (has_runs) {
        settings[count++] =
            (ControlSetting){SECTION_OBSERVATIONS, control.intervals, control.intervals == 1};
        settings[count++] =
            (ControlSetting){SECTION_RUNS, plan->replications, plan->replications == 1};
    }
    char *text = control_text_with(model->listing, settings, count);
    bool is_whole = !has_runs || (model->data_set_count == 1 && compiles_alike(app, text, model));
    if (!is_whole) {
        free(text);
        text = control_text_with(model->listing, settings, count - 1);
    }
    bool was_accepted = !simulation_is_outdated(simulation);
    document_set_text(app->document, text);
    free(text);
    if (was_accepted)
        simulation_accept_text(simulation);
    return is_whole ||
           (plan->replications == 1 && plan->model->run_count == plan->model->data_set_count);
}

static void go_on(App *app, const FormField *answers, size_t turn, double clock)
{
    Method method = (Method)answers[ASK_METHOD].option;
    experiments_use_transient(app, answers[ASK_TRANSIENT].number, answers[ASK_LENGTH].text);
    bool writes = answers[ASK_WRITE].on, can_write = writes && app_build(app)->model;
    bool is_whole = can_write && write_settings(app, method);
    if (method == METHOD_NONE)
        running_seek(app, turn, clock);
    else
        running_to_report(app, method == METHOD_REPLICATION ? "Replications" : "Subintervals");
    if (!writes || app->frame->message)
        return;
    if (!can_write)
        app_say(app, TONE_WARNING, "The edited model has errors, so nothing was written into it");
    else if (!is_whole)
        app_say(app, TONE_WARNING,
                "The settings are in the model, but for $RUNS: its data belong to particular runs. "
                "Run > Replications repeats them");
    else
        app_say(app, TONE_GOOD, "The settings are in the model; Ctrl-S saves it");
}

static char *offered_length(const WatchedRun *watched, double transient)
{
    double length = run_control(watched_run(watched)).length;
    if (watched_ends_by_itself(watched) || (isinf(length) && transient == 0))
        return memory_format("%s", "");
    bool suits = isfinite(length) && length > transient;
    return memory_format("%s",
                         number_text(suits ? length : LENGTH_OVER_TRANSIENT * transient).text);
}

/* The parts of a run are alike only if it has a steady state. */
static Method offered_method(const WatchedRun *watched)
{
    return watched_ends_by_itself(watched) || watched->model->schedule_count ? METHOD_REPLICATION
                                                                             : METHOD_SUBINTERVAL;
}

void truncation_ask(App *app)
{
    running_pause(app);
    double transient;
    if (!running_prepare(app) || !transient_choose(app, &transient))
        return;
    const WatchedRun *watched = simulation_watched(app->simulation);
    const Run *run = watched_run(watched);
    int32_t runs = plan_replications(app->simulation->study->plan, 0);
    Method method = offered_method(watched);
    double clock = run_status(run) == RUN_PAUSED ? run_clock(run) : INFINITY;
    size_t turn = app->simulation->study->turn;
    FormField answers[QUESTIONS] = {
        [ASK_METHOD] =
            {.kind = FIELD_OPTIONS,
             .label = "Method",
             .hint = "Subinterval cuts one long run into equal parts. Replication repeats the "
                     "run, each time with its own transient period.",
             .options = METHODS,
             .option = (int)method},
        [ASK_COUNT] = {.kind = FIELD_WHOLE_NUMBER,
                       .label = "How many",
                       .hint = "Subintervals, or replications.",
                       .number =
                           method == METHOD_REPLICATION ? greatest(runs, USUAL_COUNT) : USUAL_COUNT,
                       .least = 2,
                       .most = INT32_MAX},
        [ASK_TRANSIENT] = {.kind = FIELD_NUMBER,
                           .label = "Transient period",
                           .hint = "Statistics cover the time after it.",
                           .number = transient,
                           .most = INFINITY},
        [ASK_LENGTH] = {.kind = FIELD_TEXT,
                        .label = "Run length",
                        .hint = watched_ends_by_itself(watched)
                                    ? "Blank: until nothing is left to happen."
                                    : "It includes the transient period.",
                        .text = offered_length(watched, transient)},
        [ASK_WRITE] = {.kind = FIELD_TOGGLE,
                       .label = "Write into model",
                       .hint = "Space: put these settings into the model's text, for later runs."},
    };
    /* Beginning replaces the study, and with it the model. */
    Clock clock_copy = watched->model->clock;
    answers[ASK_TRANSIENT].clock = &clock_copy;
    while (dialog_form(app, "Truncate", NULL, answers, QUESTIONS)) {
        char *problem = NULL;
        if (begin_truncated(app, answers, &problem))
            go_on(app, answers, turn, clock);
        if (!problem)
            break;
        running_tell_refusal(app, "These settings cannot be used", problem);
        free(problem);
    }
    free(answers[ASK_LENGTH].text);
}
