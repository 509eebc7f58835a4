/* The Run menu, the status line, and what other areas may ask. */
#include "src/report/page/digits.h"
#include "ui/ises/views/run/experiments.h"
#include "ui/ises/workspace/simulation.h"
#include "ui/ises/views/run/truncation.h"

#include <inttypes.h>
#include <math.h>

enum { CLOCK_DIGITS = 5, MOST_CLOCK_DECIMALS = 9 };

WatchedRun *simulation_watched(const App *app)
{
    const Study *study = app->simulation->study;
    return study && study->is_watching && study->watched->has_begun ? study->watched : NULL;
}

Build *simulation_build(const App *app)
{
    return simulation_watched(app) ? app->simulation->study->build : NULL;
}

Timeline *simulation_timeline(const App *app)
{
    return simulation_watched(app) ? simulation_watched(app)->timeline : NULL;
}

size_t simulation_turn(const App *app)
{
    return app->simulation->study->turn;
}

size_t simulation_run_count(const App *app)
{
    return (size_t)study_headway(app->simulation->study).planned;
}

const Move *simulation_moves(const App *app, size_t *count)
{
    *count = app->simulation->pace.shown.count;
    return app->simulation->pace.shown.items;
}

double simulation_phase(const App *app)
{
    return pace_phase(&app->simulation->pace, now_in_milliseconds());
}

bool simulation_is_running(const App *app)
{
    return app->simulation->goal != GOAL_NONE;
}

/* A study that is over begins again. */
static bool prepare_to_go_on(App *app)
{
    if (!simulation_prepare(app) ||
        (study_is_over(app->simulation->study) && !simulation_restart(app)))
        return false;
    if (app->view == VIEW_EDITOR)
        app_show(app, VIEW_NETWORK);
    return true;
}

static void run_or_pause(App *app)
{
    if (simulation_is_running(app))
        simulation_pause(app);
    else if (prepare_to_go_on(app))
        simulation_go(app, GOAL_END);
}

bool simulation_prepare_step(App *app)
{
    if (!simulation_prepare(app))
        return false;
    bool is_over = study_is_over(app->simulation->study);
    if (is_over)
        app_say(app, TONE_PLAIN, "The run is over. F5 starts it again, and F7 steps back");
    return !is_over;
}

static void step(App *app)
{
    if (simulation_prepare_step(app))
        simulation_step(app);
}

static void restart(App *app)
{
    if (simulation_restart(app) && app->view == VIEW_EDITOR)
        app_show(app, VIEW_NETWORK);
}

static void faster(App *app)
{
    if (app->simulation->pace.speed < FASTEST)
        app->simulation->pace.speed += !app->simulation->is_full_speed;
    else
        simulation_set_full_speed(app, true);
}

static void slower(App *app)
{
    if (app->simulation->is_full_speed)
        simulation_set_full_speed(app, false);
    else if (app->simulation->pace.speed > SLOWEST)
        app->simulation->pace.speed--;
}

static void toggle_full_speed(App *app)
{
    Simulation *simulation = app->simulation;
    if (simulation->is_full_speed && simulation_is_running(app)) {
        simulation_set_full_speed(app, false);
    } else if (simulation_is_running(app) || prepare_to_go_on(app)) {
        simulation_set_full_speed(app, true);
        simulation_go(app, GOAL_END);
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

static void add_run_number(StringBuilder *status, const Study *study)
{
    Headway headway = study_headway(study);
    string_format(status, "  Run %" PRId64 "/%" PRId64,
                  headway.finished + (headway.finished < headway.planned), headway.planned);
}

static void describe(App *app, StringBuilder *status)
{
    const Simulation *simulation = app->simulation;
    const WatchedRun *watched = simulation_watched(app);
    if (!watched)
        return;
    const Run *run = watched_run(watched);
    string_add(status, state_word(simulation));
    add_clock(status, run_clock(run));
    if (simulation_is_stale(app) && simulation->accepted != text_buffer_revision(app_text(app)))
        string_add(status, " (before the edit)");
    if (app->view == VIEW_EDITOR || (app->view == VIEW_OUTPUT && study_is_over(simulation->study)))
        return;
    add_run_number(status, simulation->study);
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

static void open_simulation(App *app)
{
    app->simulation = memory_zeroed(1, sizeof *app->simulation);
    *app->simulation = (Simulation){.pace = pace_new(), .stride = 1};
}

static void forget_study(App *app)
{
    Simulation *simulation = app->simulation;
    study_free(simulation->study);
    experiment_answers_free(simulation->answers);
    simulation->study = NULL;
    simulation->answers = NULL;
    simulation_set_full_speed(app, false);
    simulation_pause(app);
    pace_clear(&simulation->pace);
}

static void close_simulation(App *app)
{
    forget_study(app);
    pace_free(&app->simulation->pace);
    free(app->simulation);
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
                .bar_label = "Truncate", .bar_views = IN_VIEW(VIEW_NETWORK), .run = truncate_run),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "Rep&lications...",
                .help = "Repeat the run, for confidence intervals", .run = ask_replications),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "S&weep...",
                .help = "Try several values of a scalar, side by side", .run = ask_sweep),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "&Compare...",
                .help = "Rank the scenarios, and say which differences are real",
                .run = ask_comparison),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "&Precision...",
                .help = "Add replications until a measure is precise enough", .run = ask_precision),
    RUN_COMMAND(EXPERIMENT_GROUP, .label = "Automatic warm-&up...",
                .help = "Let pilot runs find the transient period", .run = ask_warm_up),
};

const Area simulation_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .open = open_simulation,
    .close = close_simulation,
    .document_replaced = forget_study,
    .work = simulation_work,
    .describe = describe,
};
