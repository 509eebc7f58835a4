#include "ui/ises/views/debugger/step.h"

#include "src/engine/inspection/deadlock.h"
#include "src/engine/inspection/lists.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/debugger/stops.h"

#include <float.h>
#include <math.h>

void step_move(App *app)
{
    if (running_prepare_step(app))
        running_step_move(app);
}

static void say_if_undone(App *app, size_t alterations_before)
{
    size_t undone =
        alterations_before - timeline_alteration_count(simulation_timeline(app->simulation));
    if (undone)
        app_say(app, TONE_PLAIN, "%zu change%s by hand undone", undone, undone > 1 ? "s" : "");
}

/* The first settling may have had no moves, and then there is nothing to see in undoing it. */
static bool has_past(const Timeline *timeline)
{
    const Run *run = timeline_run(timeline);
    return run_event_count(run) || run_clock(run) > 0 || run_status(run) != RUN_PAUSED ||
           timeline_last_moves(timeline)->moves.count || timeline_alteration_count(timeline);
}

static bool step_back(App *app, bool (*go_back)(Timeline *))
{
    running_pause(app);
    Timeline *timeline = simulation_timeline(app->simulation);
    size_t alterations = timeline_alteration_count(timeline);
    bool has_moved = has_past(timeline) && go_back(timeline);
    running_went_back(app);
    say_if_undone(app, alterations);
    return has_moved;
}

static void step_into_run_before(App *app)
{
    if (app->simulation->study->turn)
        running_seek(app, app->simulation->study->turn - 1, INFINITY);
    else
        app_say(app, TONE_WARNING, "This is the start of the run");
}

void step_back_event(App *app)
{
    if (!step_back(app, timeline_back_event))
        step_into_run_before(app);
}

void step_back_move(App *app)
{
    if (!step_back(app, timeline_back_move))
        step_into_run_before(app);
}

void step_back_to_breakpoint(App *app)
{
    if (step_back(app, timeline_back_to_breakpoint))
        return;
    if (run_event_count(debugged_run(app)) <= LOOK_BACK_EVENTS)
        app_say(app, TONE_WARNING, "No breakpoint was hit before now in this run");
    else
        app_say(
            app, TONE_WARNING,
            "No breakpoint was hit in the last %d events; go to an earlier time to look further",
            LOOK_BACK_EVENTS);
}

static void go_to_time_in_run(App *app, double time)
{
    Timeline *timeline = simulation_timeline(app->simulation);
    if (time > run_clock(timeline_run(timeline))) {
        if (running_prepare(app))
            simulation_run_until(app->simulation, time);
        return;
    }
    size_t alterations = timeline_alteration_count(timeline);
    timeline_back_to_time(timeline, time);
    running_went_back(app);
    say_if_undone(app, alterations);
}

void step_to_time(App *app)
{
    enum { ASK_TIME, ASK_RUN, QUESTIONS };
    running_pause(app);
    if (!simulation_timeline(app->simulation) && !running_prepare(app))
        return;
    Deadlock deadlock = deadlock_find(debugged_run(app));
    double offered = deadlock.message ? deadlock.formed : run_clock(debugged_run(app));
    size_t runs = (size_t)study_progress(app->simulation->study).planned;
    FormField fields[QUESTIONS] = {[ASK_TIME] = {.kind = FIELD_NUMBER,
                                                 .label = "Time",
                                                 .hint = deadlock.message
                                                             ? "A deadlock formed at this time"
                                                             : "Earlier or later than now",
                                                 .number = offered,
                                                 .clock = &debugged_model(app)->clock,
                                                 .most = DBL_MAX},
                                   [ASK_RUN] = {.kind = FIELD_WHOLE_NUMBER,
                                                .label = "Run",
                                                .hint = "As the status line counts them",
                                                .number = (double)app->simulation->study->turn + 1,
                                                .least = 1,
                                                .most = (double)runs}};
    free(deadlock.message);
    if (!dialog_form(app, "Go to a time", NULL, fields, runs > 1 ? QUESTIONS : ASK_RUN))
        return;
    /* The form shows fewer digits than the clock has. */
    double typed = fields[ASK_TIME].number;
    double time = fabs(typed - offered) <= 1e-9 * offered ? offered : typed;
    size_t turn = (size_t)fields[ASK_RUN].number - 1;
    if (turn == app->simulation->study->turn)
        go_to_time_in_run(app, time);
    else
        running_seek(app, turn, time);
}

static void run_to(App *app, Breakpoint breakpoint)
{
    breakpoint.is_temporary = true;
    timeline_add_breakpoint(simulation_timeline(app->simulation), breakpoint);
    simulation_run_until(app->simulation, INFINITY);
}

void step_to_cursor(App *app)
{
    if (!running_prepare(app))
        return;
    ModelPlace place = place_pointed_at(app, simulation_build(app->simulation));
    if (place.node == NO_INDEX)
        app_say(app, TONE_WARNING, "Put the cursor on a node or a branch, or select a node");
    else
        run_to(app, stops_breakpoint_at(place));
}

void step_followed(App *app)
{
    uint64_t followed = timeline_followed(simulation_timeline(app->simulation));
    if (inspection_find_transaction(debugged_run(app), followed).id)
        run_to(app, (Breakpoint){.kind = BREAK_TRANSACTION, .transaction = followed});
    else
        app_say(app, TONE_WARNING, "No transaction that is still in the model is being followed");
}

void step_announce_breakpoints(App *app)
{
    Timeline *timeline = simulation_timeline(app->simulation);
    Breakpoints *breakpoints = timeline_breakpoints(timeline);
    StringBuilder hits = {0};
    for (size_t i = breakpoints->count; i--;) {
        const Breakpoint *breakpoint = &breakpoints->items[i];
        if (breakpoint->is_hit && breakpoint->kind != BREAK_TRANSACTION &&
            timeline_is_at_breakpoint(timeline)) {
            char *words = breakpoint_describe_hit(breakpoint, debugged_model(app));
            string_format(&hits, "%s%s", hits.length ? "; " : "", words);
            free(words);
        }
        if (breakpoint->is_temporary)
            breakpoints_remove(breakpoints, i);
    }
    if (hits.length)
        app_say(app, TONE_WARNING, "Stopped: %s", hits.text);
    string_free(&hits);
}
