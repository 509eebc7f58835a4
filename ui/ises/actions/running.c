/* Beginning a study, and waiting for one. */
#include "ui/ises/views/editor/editor.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/output/output.h"
#include "ui/ises/workspace/simulation.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { THREAD_POLL = 20, SECONDS_IN_MINUTE = 60 };

typedef struct {
    Task task;
    App *app;
} Waiting;

static void describe_headway(Task *task, Headway headway)
{
    StringBuilder text = {0};
    string_add(&text, headway.is_in_pilots ? "Finding the warm-up: pilot run" : "Run");
    if (headway.planned)
        string_format(&text, " %" PRId64 " of %s%" PRId64,
                      headway.finished + (headway.finished < headway.planned),
                      headway.is_adding_runs ? "about " : "", headway.planned);
    if (headway.seconds_left > 2 * SECONDS_IN_MINUTE)
        string_format(&text, ", %.0f min left", headway.seconds_left / SECONDS_IN_MINUTE);
    else if (headway.seconds_left > 0)
        string_format(&text, ", %.0f s left", ceil(headway.seconds_left));
    snprintf(task->text, sizeof task->text, "%s", text.text);
    string_free(&text);
    task->fraction = headway.fraction;
}

static int await_threads(Task *task)
{
    const Study *study = ((Waiting *)task)->app->simulation->study;
    describe_headway(task, study_headway(study));
    return background_is_done(study->threads) ? WAIT_FOR_INPUT : THREAD_POLL;
}

/* False if the user cancels. */
static bool finish_threads(App *app, const char *title)
{
    Waiting waiting = {{.step = await_threads}, app};
    bool is_done = dialog_progress(app, title, &waiting.task);
    study_end_threads(app->simulation->study);
    app->simulation->version++;
    return is_done;
}

bool simulation_catch_up(App *app, size_t turn)
{
    Study *study = app->simulation->study;
    if (study->taken >= turn)
        return true;
    study_start_catching_up(study, turn);
    return finish_threads(app, "Doing the runs before it");
}

static bool run_pilots(App *app)
{
    Study *study = app->simulation->study;
    study_start_pilots(study);
    bool is_done = finish_threads(app, "Automatic warm-up");
    if (study_error(study))
        editor_show_fault(app, study->build, study_error(study));
    return is_done && !study_error(study);
}

/* What a design supplies bears on the compiler's errors and warnings. Where it changes nothing the
   build is kept, and with it the breakpoints. The caller releases the result, unless it is NULL. */
static Build *build_for(Build *build, const Design *design, char **problem)
{
    Build *again = build_again(build, design);
    const Diagnostics *diagnostics = &again->diagnostics;
    if (again->model && (diagnostics->list.count != build->diagnostics.list.count ||
                         again->model->control.length != build->model->control.length))
        return again;
    for (size_t i = 0; i < diagnostics->list.count && !*problem; i++)
        if (diagnostics->list.items[i].severity == SEVERITY_ERROR)
            *problem = memory_format("%s", diagnostics->list.items[i].message);
    build_release(again);
    return *problem ? NULL : build_hold(build);
}

static bool replace_study(App *app, Build *build, const Design *design, char **problem)
{
    Simulation *simulation = app->simulation;
    bool is_same = simulation->study && simulation->study->build == build;
    Study *study = is_same ? simulation->study : study_new(build, app->settings);
    if (!study_design(study, design, problem)) {
        if (!is_same)
            study_free(study);
        return false;
    }
    if (!is_same) {
        study_free(simulation->study);
        simulation->study = study;
    }
    return true;
}

bool simulation_begin(App *app, Build *build, const Design *design, char **problem)
{
    Simulation *simulation = app->simulation;
    simulation_pause(app);
    Build *fitted = build_for(build, design, problem);
    bool is_replaced = fitted && replace_study(app, fitted, design, problem);
    build_release(fitted);
    if (!is_replaced)
        return false;
    Study *study = simulation->study;
    pace_clear(&simulation->pace);
    simulation_pause(app);
    if (study->plan->finds_transient && !run_pilots(app))
        return false;
    study_watch(study, 0);
    for (const Area *const *area = areas; *area; area++)
        if ((*area)->study_begun)
            (*area)->study_begun(app);
    if (study_error(study))
        editor_show_fault(app, study->build, study_error(study));
    return !study_error(study);
}

static int await_goal(Task *task)
{
    App *app = ((Waiting *)task)->app;
    int wait = simulation_work(app);
    describe_headway(task, study_headway(app->simulation->study));
    return simulation_is_running(app) ? wait : WAIT_FOR_INPUT;
}

void simulation_seek(App *app, size_t turn, double time)
{
    Simulation *simulation = app->simulation;
    Study *study = simulation->study;
    simulation_pause(app);
    if (!simulation_catch_up(app, turn))
        return;
    /* A failure comes first. */
    if (!study_watch(study, turn < study->taken ? turn : study->taken))
        return;
    simulation->until = study->turn == turn ? time : INFINITY;
    simulation_go(app, GOAL_SEEK);
    Waiting waiting = {{.step = await_goal}, app};
    dialog_progress(app, "Replaying", &waiting.task);
    simulation_pause(app);
}

void simulation_run_to_report(App *app, const char *title)
{
    simulation_go(app, GOAL_REPORT);
    Waiting waiting = {{.step = await_goal}, app};
    if (!dialog_progress(app, title, &waiting.task)) {
        simulation_pause(app);
        app_say(app, TONE_WARNING, "Cancelled: this is the report so far. F5 goes on from here");
    }
    if (!study_error(app->simulation->study))
        output_show_from_top(app);
}

bool simulation_is_stale(const App *app)
{
    const Build *build = app->simulation->study->build;
    return text_buffer_revision(app_text(app)) != build->revision &&
           strcmp(text_buffer_listing(app_text(app))->text, build->listing->text) != 0;
}

bool simulation_restart(App *app)
{
    Study *study = app->simulation->study;
    Build *build = app_require_model(app);
    if (!build)
        return false;
    /* The same text keeps its build, and so its breakpoints. */
    if (study && !simulation_is_stale(app) &&
        strcmp(build->listing->name, study->build->listing->name) == 0)
        build = study->build;
    char *problem = NULL;
    bool has_begun = simulation_begin(app, build, app->settings->design, &problem);
    if (problem)
        app_say(app, TONE_ERROR, "Cannot run: %s", problem);
    free(problem);
    return has_begun;
}

static bool agree_on_text(App *app)
{
    enum { RESTART, GO_ON };
    Simulation *simulation = app->simulation;
    if (!simulation_watched(app))
        return simulation_restart(app);
    Revision revision = text_buffer_revision(app_text(app));
    if (simulation->accepted == revision || !simulation_is_stale(app))
        return true;
    if (study_is_over(simulation->study))
        return simulation_restart(app);
    int choice = dialog_choice(
        app, "The model was edited",
        "The run under way is of the model as it was. Start again with the edited model, or go "
        "on with the old one?",
        (const char *const[]){"&Start again", "&Go on", "&Cancel", NULL});
    if (choice == GO_ON)
        simulation->accepted = revision;
    return choice == RESTART ? simulation_restart(app) : choice == GO_ON;
}

bool simulation_prepare(App *app)
{
    return agree_on_text(app) && simulation_catch_up(app, app->simulation->study->turn);
}
