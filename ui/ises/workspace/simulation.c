/* Moving the study on: beat by beat, at full speed, or a step at a time. */
#include "ui/ises/views/editor/editor.h"
#include "ui/ises/workspace/simulation.h"

#include <math.h>

enum { SLICE = 5, ANIMATION_FRAME = 33, THREAD_POLL = 20 }; /* in milliseconds */
enum { LEAST_STRIDE = 16, MOST_STRIDE = 1 << 16 };

static bool is_flat_out(const Simulation *simulation)
{
    return simulation->goal != GOAL_NONE &&
           (simulation->is_full_speed || simulation->goal != GOAL_END);
}

static void set_goal(Simulation *simulation, Goal goal)
{
    simulation->goal = goal;
    simulation->version++;
    Study *study = simulation->study;
    if (!study)
        return;
    if (is_flat_out(simulation))
        pace_clear(&simulation->pace);
    else
        study_end_threads(study);
    timeline_watch(study->watched->timeline,
                   is_flat_out(simulation) ? NULL : &simulation->pace.watcher);
}

/* True if the study has come to an end, of which the user is then told. */
static bool stop_if_over(App *app)
{
    Study *study = app->simulation->study;
    if (!study_is_over(study))
        return false;
    bool was_watched = app->simulation->goal == GOAL_END && app->view == VIEW_NETWORK;
    set_goal(app->simulation, GOAL_NONE);
    if (study_error(study))
        editor_show_fault(app, study->build, study_error(study));
    else if (study->file_problem)
        app_say(app, TONE_ERROR, "%s", study->file_problem);
    else if (was_watched)
        app_say(app, TONE_GOOD, "The report is ready: F4 shows it");
    return true;
}

void simulation_go(App *app, Goal goal)
{
    set_goal(app->simulation, goal);
}

void simulation_pause(App *app)
{
    Simulation *simulation = app->simulation;
    bool had_threads = simulation->study && simulation->study->threads;
    set_goal(simulation, GOAL_NONE);
    if (had_threads)
        stop_if_over(app);
}

void simulation_set_full_speed(App *app, bool is_full_speed)
{
    Simulation *simulation = app->simulation;
    simulation->is_full_speed = is_full_speed;
    set_goal(simulation, simulation->goal);
}

void simulation_run_until(App *app, double time)
{
    app->simulation->until = time;
    if (simulation_watched(app))
        set_goal(app->simulation, GOAL_TIME);
}

static void show_where_it_stands(App *app)
{
    Simulation *simulation = app->simulation;
    simulation->version++;
    pace_show(&simulation->pace, now_in_milliseconds());
    study_settle(simulation->study);
    stop_if_over(app);
}

static void revise(App *app)
{
    Study *study = app->simulation->study;
    study_revise(study);
    simulation_catch_up(app, study->turn);
}

void simulation_alter(App *app, Alteration alteration)
{
    Study *study = app->simulation->study;
    set_goal(app->simulation, GOAL_NONE);
    watched_alter(study->watched, study->plan, alteration);
    revise(app);
    show_where_it_stands(app);
}

void simulation_went_back(App *app)
{
    Simulation *simulation = app->simulation;
    set_goal(simulation, GOAL_NONE);
    if (watched_follow(simulation->study->watched, simulation->study->plan))
        revise(app);
    pace_show(&simulation->pace, now_in_milliseconds());
}

static bool stays_in_run(Goal goal)
{
    return goal == GOAL_TIME || goal == GOAL_SEEK;
}

static bool has_ended(const Study *study)
{
    return run_status(watched_run(study->watched)) != RUN_PAUSED;
}

/* True if the run stopped for the user to look. */
static bool advance(Simulation *simulation, uint64_t events)
{
    Study *study = simulation->study;
    bool has_limit = stays_in_run(simulation->goal);
    const Run *run = watched_run(study->watched);
    uint64_t before = run_event_count(run);
    watched_advance(study->watched, study->plan, has_limit ? simulation->until : INFINITY, events);
    simulation->version++;
    if (timeline_is_at_breakpoint(study->watched->timeline))
        return simulation->goal != GOAL_REPORT && simulation->goal != GOAL_SEEK;
    return has_limit && (has_ended(study) || run_event_count(run) - before < events);
}

/* False if no run is under way, and none is left. */
static bool turn_to_a_run_under_way(Study *study)
{
    if (has_ended(study) && !study_error(study))
        study_watch(study, study->next_turn);
    return !has_ended(study);
}

void simulation_step(App *app)
{
    Simulation *simulation = app->simulation;
    set_goal(simulation, GOAL_NONE);
    /* What is left of an event, or of the start, is a step in itself. */
    if (turn_to_a_run_under_way(simulation->study))
        advance(simulation, 0);
    if (!has_ended(simulation->study) && !simulation->pace.coming.count)
        advance(simulation, 1);
    show_where_it_stands(app);
}

void simulation_step_move(App *app)
{
    Study *study = app->simulation->study;
    set_goal(app->simulation, GOAL_NONE);
    if (turn_to_a_run_under_way(study))
        watched_step_move(study->watched, study->plan);
    show_where_it_stands(app);
}

static int animate(App *app)
{
    Simulation *simulation = app->simulation;
    Study *study = simulation->study;
    if (pace_time_left(&simulation->pace, now_in_milliseconds()) == 0) {
        if (turn_to_a_run_under_way(study) && advance(simulation, pace_events(&simulation->pace)))
            set_goal(simulation, GOAL_NONE);
        show_where_it_stands(app);
    }
    return clamp(pace_time_left(&simulation->pace, now_in_milliseconds()), 1, ANIMATION_FRAME);
}

/* The stride follows the cost of an event, which differs a millionfold between models. */
static void run_slice(Simulation *simulation)
{
    int64_t start = now_in_milliseconds();
    for (int64_t now = start; now - start < SLICE && !has_ended(simulation->study);) {
        if (advance(simulation, simulation->stride)) {
            set_goal(simulation, GOAL_NONE);
            return;
        }
        int64_t before = now;
        now = now_in_milliseconds();
        if (now - before > 2 && simulation->stride > 1)
            simulation->stride /= 2;
        else if (now == before && simulation->stride < MOST_STRIDE)
            simulation->stride *= 2;
    }
}

/* A run that failed on the threads is watched next, so that it can be looked into. */
static bool may_use_threads(const Simulation *simulation)
{
    const Study *study = simulation->study;
    return !study->failure.list.count && (simulation->goal == GOAL_REPORT ||
                                          (simulation->goal == GOAL_END &&
                                           !timeline_breakpoints(study->watched->timeline)->count));
}

/* Were the other runs to wait for the first, all cores but one would idle. */
static bool should_overlap(const Study *study)
{
    return !study->taken && study_headway(study).planned > 1;
}

static int run_flat_out(App *app)
{
    Simulation *simulation = app->simulation;
    Study *study = simulation->study;
    if (!study->threads && !study_is_over(study) && !stays_in_run(simulation->goal)) {
        if (may_use_threads(simulation) && (has_ended(study) || should_overlap(study)))
            study_start_the_rest(study);
        else
            turn_to_a_run_under_way(study);
    }
    if (has_ended(study) && stays_in_run(simulation->goal))
        set_goal(simulation, GOAL_NONE);
    run_slice(simulation);
    if (study->threads && background_is_done(study->threads)) {
        study_end_threads(study);
        simulation->version++;
    }
    study_settle(study);
    if (stop_if_over(app) || simulation->goal == GOAL_NONE)
        return WAIT_FOR_INPUT;
    return study->threads && has_ended(study) ? THREAD_POLL : 0;
}

int simulation_work(App *app)
{
    Simulation *simulation = app->simulation;
    if (is_flat_out(simulation))
        return run_flat_out(app);
    simulation->stride = LEAST_STRIDE;
    if (simulation->goal != GOAL_NONE)
        return animate(app);
    bool is_travelling = simulation->pace.shown.count &&
                         pace_time_left(&simulation->pace, now_in_milliseconds()) > 0;
    return is_travelling ? ANIMATION_FRAME : WAIT_FOR_INPUT;
}
