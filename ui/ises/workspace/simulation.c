#include "ui/ises/workspace/simulation.h"
#include "lang/base/bounds.h"
#include "ui/ises/milliseconds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SLICE = 5, ANIMATION_FRAME = 33, THREAD_POLL = 20 }; /* in milliseconds */
enum { LEAST_STRIDE = 16, MOST_STRIDE = 1 << 16, BEATS_IN_A_RUN = 200 };

static bool is_flat_out(const Simulation *simulation)
{
    return simulation->goal != GOAL_NONE &&
           (simulation->is_full_speed || simulation->goal != GOAL_END);
}

static void set_goal(Simulation *simulation, SimulationGoal goal)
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
    watched_set_watcher(study->watched, is_flat_out(simulation) ? NULL : &simulation->pace.watcher);
}

static bool stop_if_over(Simulation *simulation)
{
    if (!study_is_over(simulation->study))
        return false;
    simulation->has_just_ended = true;
    simulation->goal_at_end = simulation->goal;
    set_goal(simulation, GOAL_NONE);
    return true;
}

void simulation_go(Simulation *simulation, SimulationGoal goal)
{
    set_goal(simulation, goal);
}

void simulation_pause(Simulation *simulation)
{
    bool had_threads = simulation->study && simulation->study->threads;
    set_goal(simulation, GOAL_NONE);
    if (had_threads)
        stop_if_over(simulation);
}

void simulation_set_full_speed(Simulation *simulation, bool is_full_speed)
{
    simulation->is_full_speed = is_full_speed;
    set_goal(simulation, simulation->goal);
}

void simulation_run_until(Simulation *simulation, double time)
{
    simulation->until = time;
    if (simulation_watched(simulation))
        set_goal(simulation, GOAL_TIME);
}

static void show_where_it_stands(Simulation *simulation)
{
    simulation->version++;
    pace_show(&simulation->pace, milliseconds_now());
    study_settle(simulation->study);
    stop_if_over(simulation);
}

void simulation_alter(Simulation *simulation, Alteration alteration)
{
    Study *study = simulation->study;
    set_goal(simulation, GOAL_NONE);
    watched_alter(study->watched, study->plan, alteration);
    study_revise(study);
    show_where_it_stands(simulation);
}

bool simulation_went_back(Simulation *simulation)
{
    set_goal(simulation, GOAL_NONE);
    Study *study = simulation->study;
    bool has_undone = watched_follow(study->watched, study->plan);
    simulation->version++;
    if (has_undone)
        study_revise(study);
    pace_show(&simulation->pace, milliseconds_now());
    return has_undone;
}

static bool stays_in_run(SimulationGoal goal)
{
    return goal == GOAL_TIME || goal == GOAL_SEEK;
}

static bool has_ended(const Study *study)
{
    return run_status(watched_run(study->watched)) != RUN_PAUSED;
}

/* True if the run stopped for the user to look. */
static bool advance_within(Simulation *simulation, uint64_t events, double latest)
{
    Study *study = simulation->study;
    bool has_limit = stays_in_run(simulation->goal);
    const Run *run = watched_run(study->watched);
    uint64_t before = run_event_count(run);
    watched_advance(study->watched, study->plan, has_limit ? simulation->until : latest, events);
    simulation->version++;
    if (timeline_is_at_breakpoint(study->watched->timeline))
        return simulation->goal != GOAL_REPORT && simulation->goal != GOAL_SEEK;
    return has_limit && (has_ended(study) || run_event_count(run) - before < events);
}

static bool advance(Simulation *simulation, uint64_t events)
{
    return advance_within(simulation, events, INFINITY);
}

/* States move with no events, so then a beat is short in time too. */
static bool advance_by_a_beat(Simulation *simulation)
{
    const WatchedRun *watched = simulation->study->watched;
    const Run *run = watched_run(watched);
    uint64_t events = pace_events(&simulation->pace);
    double span = (double)events * run_control(run).length / BEATS_IN_A_RUN;
    return advance_within(simulation, events,
                          watched->model->state_count ? run_clock(run) + span : INFINITY);
}

/* False if no run is under way, and none is left. */
static bool turn_to_a_run_under_way(Simulation *simulation)
{
    Study *study = simulation->study;
    if (has_ended(study) && !study_error(study)) {
        /* The moves of another variant would name other nodes. */
        pace_clear(&simulation->pace);
        study_watch(study, study->next_turn);
    }
    return !has_ended(study);
}

void simulation_step(Simulation *simulation)
{
    set_goal(simulation, GOAL_NONE);
    /* What is left of an event, or of the start, is a step in itself. */
    if (turn_to_a_run_under_way(simulation))
        advance(simulation, 0);
    if (!has_ended(simulation->study) && !simulation->pace.coming.count)
        advance(simulation, 1);
    show_where_it_stands(simulation);
}

void simulation_step_move(Simulation *simulation)
{
    Study *study = simulation->study;
    set_goal(simulation, GOAL_NONE);
    if (turn_to_a_run_under_way(simulation))
        watched_step_move(study->watched, study->plan);
    show_where_it_stands(simulation);
}

static int animate(Simulation *simulation)
{
    if (pace_time_left(&simulation->pace, milliseconds_now()) == 0) {
        if (turn_to_a_run_under_way(simulation) && advance_by_a_beat(simulation))
            set_goal(simulation, GOAL_NONE);
        show_where_it_stands(simulation);
    }
    return clamp(pace_time_left(&simulation->pace, milliseconds_now()), 1, ANIMATION_FRAME);
}

/* The stride follows the cost of an event, which differs a millionfold between models. */
static void run_slice(Simulation *simulation)
{
    int64_t start = milliseconds_now();
    for (int64_t now = start; now - start < SLICE && !has_ended(simulation->study);) {
        if (advance(simulation, simulation->stride)) {
            set_goal(simulation, GOAL_NONE);
            return;
        }
        int64_t before = now;
        now = milliseconds_now();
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
    return !study->taken && study_progress(study).planned > 1;
}

static int run_flat_out(Simulation *simulation)
{
    Study *study = simulation->study;
    if (!study->threads && !study_is_over(study) && !stays_in_run(simulation->goal)) {
        if (may_use_threads(simulation) && (has_ended(study) || should_overlap(study)))
            study_start_the_rest(study);
        else
            turn_to_a_run_under_way(simulation);
    }
    if (has_ended(study) && stays_in_run(simulation->goal))
        set_goal(simulation, GOAL_NONE);
    run_slice(simulation);
    if (study->threads && background_is_done(study->threads)) {
        study_end_threads(study);
        simulation->version++;
    }
    study_settle(study);
    if (stop_if_over(simulation) || simulation->goal == GOAL_NONE)
        return SIMULATION_IDLE;
    return study->threads && has_ended(study) ? THREAD_POLL : 0;
}

int simulation_work(Simulation *simulation)
{
    if (is_flat_out(simulation))
        return run_flat_out(simulation);
    simulation->stride = LEAST_STRIDE;
    if (simulation->goal != GOAL_NONE)
        return animate(simulation);
    bool is_travelling =
        simulation->pace.shown.count && pace_time_left(&simulation->pace, milliseconds_now()) > 0;
    return is_travelling ? ANIMATION_FRAME : SIMULATION_IDLE;
}

Simulation *simulation_new(const Document *document, const ExperimentSettings *settings)
{
    Simulation *simulation = memory_zeroed(1, sizeof *simulation);
    *simulation =
        (Simulation){.document = document, .settings = settings, .pace = pace_new(), .stride = 1};
    return simulation;
}

void simulation_forget(Simulation *simulation)
{
    study_free(simulation->study);
    simulation->study = NULL;
    simulation->is_full_speed = false;
    set_goal(simulation, GOAL_NONE);
    pace_clear(&simulation->pace);
}

void simulation_free(Simulation *simulation)
{
    study_free(simulation->study);
    pace_free(&simulation->pace);
    free(simulation);
}

/* What a design supplies bears on the compiler's errors and warnings, and data files may have
 * changed. */
static Study *compile_study(const Simulation *simulation, const Build *build, const Design *design,
                            char **problem)
{
    Build *fresh = build_again(build, design);
    const Diagnostics *diagnostics = &fresh->diagnostics;
    for (size_t i = 0; i < diagnostics->list.count && !*problem; i++)
        if (diagnostics->list.items[i].severity == SEVERITY_ERROR)
            *problem = memory_format("%s", diagnostics->list.items[i].message);
    Study *study = fresh->model ? study_new(fresh, simulation->settings, design, problem) : NULL;
    build_release(fresh);
    return study;
}

bool simulation_design(Simulation *simulation, Build *build, const Design *design, char **problem)
{
    simulation_pause(simulation);
    Study *study = compile_study(simulation, build, design, problem);
    if (!study)
        return false;
    study_free(simulation->study);
    simulation->study = study;
    study->listener = simulation->listener;
    pace_clear(&simulation->pace);
    simulation_pause(simulation);
    simulation->has_just_ended = false;
    return true;
}

WatchedRun *simulation_watched(const Simulation *simulation)
{
    const Study *study = simulation->study;
    return study && study->is_watching && study->watched->has_begun ? study->watched : NULL;
}

Build *simulation_build(const Simulation *simulation)
{
    return simulation_watched(simulation) ? simulation->study->watched->build : NULL;
}

Timeline *simulation_timeline(const Simulation *simulation)
{
    return simulation_watched(simulation) ? simulation_watched(simulation)->timeline : NULL;
}

bool simulation_is_running(const Simulation *simulation)
{
    return simulation->goal != GOAL_NONE;
}

bool simulation_is_stale(const Simulation *simulation)
{
    const Build *build = simulation->study->build;
    const TextBuffer *text = simulation->document->text;
    return text_buffer_revision(text) != build->revision &&
           strcmp(text_buffer_listing(text)->text, build->listing->text) != 0;
}

bool simulation_is_outdated(const Simulation *simulation)
{
    return simulation->accepted != text_buffer_revision(simulation->document->text) &&
           simulation_is_stale(simulation);
}

void simulation_accept_text(Simulation *simulation)
{
    simulation->accepted = text_buffer_revision(simulation->document->text);
}
