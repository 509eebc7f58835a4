#include "ui/ises/views/run/run.h"
#include "src/report/page/digits.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/views/run/experiments.h"
#include "ui/ises/views/run/truncation.h"
#include "ui/ises/workspace/moments.h"

#include <inttypes.h>
#include <math.h>

enum { CLOCK_DIGITS = 5, MOST_CLOCK_DECIMALS = 9 };

/* A study that is over begins again. */
static bool prepare_to_go_on(App *app)
{
    if (!running_prepare(app) || (study_is_over(app->simulation->study) && !running_restart(app)))
        return false;
    if (app->view == VIEW_EDITOR)
        app_show(app, VIEW_NETWORK);
    return true;
}

static void run_or_pause(App *app)
{
    if (simulation_is_running(app->simulation))
        running_pause(app);
    else if (prepare_to_go_on(app))
        simulation_go(app->simulation, GOAL_END);
}

static void step(App *app)
{
    if (running_prepare_step(app))
        running_step(app);
}

static void restart(App *app)
{
    if (running_restart(app) && app->view == VIEW_EDITOR)
        app_show(app, VIEW_NETWORK);
}

static void faster(App *app)
{
    if (app->simulation->pace.speed < FASTEST)
        app->simulation->pace.speed += !app->simulation->is_full_speed;
    else
        simulation_set_full_speed(app->simulation, true);
}

static void slower(App *app)
{
    if (app->simulation->is_full_speed)
        simulation_set_full_speed(app->simulation, false);
    else if (app->simulation->pace.speed > SLOWEST)
        app->simulation->pace.speed--;
}

static void toggle_full_speed(App *app)
{
    Simulation *simulation = app->simulation;
    if (simulation->is_full_speed && simulation_is_running(app->simulation)) {
        simulation_set_full_speed(app->simulation, false);
    } else if (simulation_is_running(app->simulation) || prepare_to_go_on(app)) {
        simulation_set_full_speed(app->simulation, true);
        simulation_go(app->simulation, GOAL_END);
    }
}

static bool is_full_speed(const App *app)
{
    return app->simulation->is_full_speed;
}

static const char *state_word(const Simulation *simulation)
{
    if (study_error(simulation->study))
        return "Error";
    if (study_is_over(simulation->study))
        return "Finished";
    return simulation->goal == GOAL_NONE ? "Paused" : "Running";
}

static void add_clock(StringBuilder *status, double clock)
{
    int whole_digits = clock > 0 ? (int)floor(log10(clock)) + 1 : CLOCK_DIGITS;
    int decimals = clamp(CLOCK_DIGITS - whole_digits, 1, INT16_MAX);
    if (decimals > MOST_CLOCK_DECIMALS || clock >= 1e15)
        string_format(status, "  Clock %.*g", CLOCK_DIGITS, clock);
    else
        string_format(status, "  Clock %.*f", decimals, clock);
}

static void add_time_of_day(StringBuilder *status, const WatchedRun *watched)
{
    const Clock *clock = &watched->model->clock;
    if (clock->unit == CLOCK_NONE)
        return;
    string_format(status, " %s", clock_unit_name(clock->unit));
    ClockText moment = moment_of_clock(clock, run_clock(watched_run(watched)));
    if (*moment.text)
        string_format(status, ", %s", moment.text);
}

static void add_scenario(StringBuilder *status, const Study *study)
{
    const PlannedScenario *scenario =
        &study->plan->scenarios.items[study->watched->record.id.scenario];
    if (study->threads)
        return;
    if (scenario->name)
        string_format(status, " %s", scenario->name);
    else if (study->plan->combinations > 1)
        variant_add_parameters(status, scenario->setting.parameters, scenario->setting.count);
}

static void add_run_number(StringBuilder *status, const Study *study)
{
    Progress progress = study_progress(study);
    string_format(status, "  Run %" PRId64 "/%" PRId64,
                  progress.finished + (progress.finished < progress.planned), progress.planned);
}

static void describe(App *app, StringBuilder *status)
{
    const Simulation *simulation = app->simulation;
    const WatchedRun *watched = simulation_watched(app->simulation);
    if (!watched)
        return;
    const Run *run = watched_run(watched);
    string_add(status, state_word(simulation));
    add_clock(status, run_clock(run));
    add_time_of_day(status, watched);
    if (simulation_is_outdated(simulation))
        string_add(status, " (before the edit)");
    if (app->view == VIEW_EDITOR || (app->view == VIEW_OUTPUT && study_is_over(simulation->study)))
        return;
    add_run_number(status, simulation->study);
    add_scenario(status, simulation->study);
    if (watched->changes.count)
        string_add(status, "  Altered");
    if (simulation->is_full_speed || simulation->goal == GOAL_REPORT)
        string_add(status, "  Full speed");
    else
        string_format(status, "  Speed %d", simulation->pace.speed);
    double transient = run_control(run).transient;
    if (transient > 0)
        string_format(status, "  Statistics %s %s", run_clock(run) < transient ? "from" : "since",
                      digits_of_setting(transient).text);
}

enum { CONTROL_GROUP, SPEED_GROUP, TRUNCATION_GROUP, EXPERIMENT_GROUP };

#define RUN_COMMAND(in_group, ...)                                                      \
    {                                                                                   \
        .menu = MENU_RUN, .group = (in_group), .is_enabled = app_has_model, __VA_ARGS__ \
    }

static const Command commands[] = {
    RUN_COMMAND(CONTROL_GROUP, .label = "&Run or pause", .help = "Run the model, or pause it",
                .keys = {K_F(5)}, .bar_label = "Run", .run = run_or_pause),
    RUN_COMMAND(CONTROL_GROUP, .label = "&Step", .help = "Do the next event, and pause",
                .keys = {K_F(6)}, .bar_label = "Step",
                .bar_views = IN_VIEW(VIEW_NETWORK) | IN_VIEW(VIEW_EDITOR), .run = step),
    RUN_COMMAND(CONTROL_GROUP, .label = "Start a&gain",
                .help = "Go back to time 0, with the model as it now stands",
                .keys = {K_SHIFT | K_F(5)}, .run = restart),
    RUN_COMMAND(SPEED_GROUP, .label = "F&aster", .help = "Speed the animation up",
                .keys = {'+', '='}, .run = faster),
    RUN_COMMAND(SPEED_GROUP, .label = "Sl&ower", .help = "Slow the animation down", .keys = {'-'},
                .run = slower),
    RUN_COMMAND(SPEED_GROUP, .label = "&Full speed",
                .help = "Run with no animation, or go back to it", .keys = {'f'},
                .bar_label = "Full speed", .run = toggle_full_speed, .is_checked = is_full_speed),
    RUN_COMMAND(TRUNCATION_GROUP, .label = "&Truncate...",
                .help = "End the transient period, and get confidence intervals", .keys = {K_F(9)},
                .bar_label = "Truncate", .bar_views = IN_VIEW(VIEW_NETWORK), .run = truncation_ask),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "Rep&lications...",
                .help = "Repeat the run, for confidence intervals", .run = experiments_replicate),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "S&weep...",
                .help = "Try several values of a scalar, side by side", .run = experiments_sweep),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "&Compare...",
                .help = "Rank the scenarios, and say which differences are real",
                .run = experiments_compare),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "&Precision...",
                .help = "Add replications until a measure is precise enough",
                .run = experiments_reach_precision),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "Automatic warm-&up...",
                .help = "Let pilot runs find the transient period",
                .run = experiments_find_warm_up),
};

const Area run_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .state_size = sizeof(ExperimentAnswers),
    .close = experiments_forget,
    .document_replaced = experiments_forget,
    .work = running_work,
    .describe = describe,
};
