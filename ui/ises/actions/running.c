#include "ui/ises/actions/running.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/disk.h"
#include "ui/ises/workspace/typed_design.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREAD_POLL = 20, SECONDS_IN_MINUTE = 60 };

typedef struct {
    Task task;
    App *app;
} Waiting;

static void tell_ending(App *app)
{
    Simulation *simulation = app->simulation;
    const Study *study = simulation->study;
    if (!simulation->has_just_ended)
        return;
    simulation->has_just_ended = false;
    if (study_error(study))
        app_show_fault(app, study->build, study_error(study));
    else if (study->file_problem)
        app_say(app, TONE_ERROR, "%s", study->file_problem);
    else if (simulation->goal_at_end == GOAL_END && app->view == VIEW_NETWORK)
        app_say(app, TONE_GOOD, "The report is ready: F4 shows it");
}

static void describe_progress(Task *task, Progress progress)
{
    StringBuilder text = {0};
    string_add(&text, progress.stage == STAGE_PILOTS ? "Finding the warm-up: pilot run" : "Run");
    if (progress.planned)
        string_format(&text, " %" PRId64 " of %s%" PRId64,
                      progress.finished + (progress.finished < progress.planned),
                      progress.stage == STAGE_PRECISION ? "about " : "", progress.planned);
    if (progress.seconds_left > 2 * SECONDS_IN_MINUTE)
        string_format(&text, ", %.0f min left", progress.seconds_left / SECONDS_IN_MINUTE);
    else if (progress.seconds_left > 0)
        string_format(&text, ", %.0f s left", ceil(progress.seconds_left));
    snprintf(task->text, sizeof task->text, "%s", text.text);
    string_free(&text);
    task->fraction = progress.fraction;
}

static int await_threads(Task *task)
{
    const Study *study = ((Waiting *)task)->app->simulation->study;
    describe_progress(task, study_progress(study));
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

/* Has the runs before that turn done, behind a progress window. False if the user cancels. */
static bool catch_up(App *app, size_t turn)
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
        app_show_fault(app, study->build, study_error(study));
    return is_done && !study_error(study);
}

bool running_begin(App *app, Build *build, const Design *design, char **problem)
{
    Simulation *simulation = app->simulation;
    running_pause(app);
    if (!simulation_design(simulation, build, design, problem))
        return false;
    Study *study = simulation->study;

    if (study->plan->finds_transient && !run_pilots(app))
        return false;
    study_watch(study, 0);
    simulation->version++;

    if (study_error(study))
        app_show_fault(app, study->build, study_error(study));
    return !study_error(study);
}

static int await_goal(Task *task)
{
    App *app = ((Waiting *)task)->app;
    int wait = running_work(app);
    describe_progress(task, study_progress(app->simulation->study));
    return simulation_is_running(app->simulation) ? wait : WAIT_FOR_INPUT;
}

void running_seek(App *app, size_t turn, double time)
{
    Simulation *simulation = app->simulation;
    Study *study = simulation->study;
    running_pause(app);
    if (!catch_up(app, turn))
        return;
    pace_clear(&simulation->pace);
    /* A failure comes first. */
    if (!study_watch(study, turn < study->taken ? turn : study->taken))
        return;
    simulation->until = study->turn == turn ? time : INFINITY;
    simulation_go(app->simulation, GOAL_SEEK);
    Waiting waiting = {{.step = await_goal}, app};
    dialog_progress(app, "Replaying", &waiting.task);
    running_pause(app);
}

void running_to_report(App *app, const char *title)
{
    simulation_go(app->simulation, GOAL_REPORT);
    Waiting waiting = {{.step = await_goal}, app};
    if (!dialog_progress(app, title, &waiting.task)) {
        running_pause(app);
        app_say(app, TONE_WARNING, "Cancelled: this is the report so far. F5 goes on from here");
    }
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->report_ready && !study_error(app->simulation->study))
            (*area)->report_ready(app);
}

static bool begin_or_tell(App *app, const Design *design)
{
    Build *build = app_require_model(app);
    if (!build)
        return false;

    char *problem = NULL;
    bool has_begun = running_begin(app, build, design, &problem);
    if (problem)
        app_say(app, TONE_ERROR, "Cannot run: %s", problem);
    free(problem);
    return has_begun;
}

bool running_restart(App *app)
{
    return begin_or_tell(app, app->settings->design);
}

void running_watch(App *app, const Design *design)
{
    if (!begin_or_tell(app, design))
        return;
    app_show(app, VIEW_NETWORK);
    simulation_set_full_speed(app->simulation, false);
    simulation_go(app->simulation, GOAL_END);
}

static bool agree_on_text(App *app)
{
    enum { RESTART, GO_ON };
    Simulation *simulation = app->simulation;
    if (!simulation_watched(app->simulation))
        return running_restart(app);
    if (!simulation_is_outdated(simulation))
        return true;
    if (study_is_over(simulation->study))
        return running_restart(app);
    int choice = dialog_choice(
        app, "The model was edited",
        "The run under way is of the model as it was. Start again with the edited model, or go "
        "on with the old one?",
        (const char *const[]){"&Start again", "&Go on", "&Cancel", NULL});
    if (choice == GO_ON)
        simulation_accept_text(simulation);
    return choice == RESTART ? running_restart(app) : choice == GO_ON;
}

bool running_prepare(App *app)
{
    return disk_follow(app) && agree_on_text(app) && catch_up(app, app->simulation->study->turn);
}

bool running_prepare_step(App *app)
{
    if (!running_prepare(app))
        return false;
    bool is_over = study_is_over(app->simulation->study);
    if (is_over)
        app_say(app, TONE_PLAIN, "The run is over. F5 starts it again, and F7 steps back");
    return !is_over;
}

int running_work(App *app)
{
    int wait = simulation_work(app->simulation);
    tell_ending(app);
    return wait == SIMULATION_IDLE ? WAIT_FOR_INPUT : wait;
}

void running_pause(App *app)
{
    simulation_pause(app->simulation);
    tell_ending(app);
}

void running_step(App *app)
{
    simulation_step(app->simulation);
    tell_ending(app);
}

void running_step_move(App *app)
{
    simulation_step_move(app->simulation);
    tell_ending(app);
}

void running_alter(App *app, Alteration alteration)
{
    simulation_alter(app->simulation, alteration);
    catch_up(app, app->simulation->study->turn);
    tell_ending(app);
}

void running_went_back(App *app)
{
    if (simulation_went_back(app->simulation))
        catch_up(app, app->simulation->study->turn);
}

void running_tell_refusal(App *app, const char *title, const char *problem)
{
    char *words = design_problem_in_words(problem);
    dialog_message(app, title, "%s", words);
    free(words);
}
