#include "ui/ises/debug/stepping.h"

#include "src/engine/inspection/deadlock.h"
#include "src/engine/inspection/lists.h"
#include "ui/ises/debug/stops.h"
#include "ui/ises/frame/dialog.h"

#include <float.h>
#include <math.h>

void step_move(App *app)
{
    if (!simulation_prepare(app))
        return;
    timeline_step_move(simulation_timeline(app));
    simulation_timeline_changed(app);
}

static void say_if_undone(App *app, size_t alterations_before)
{
    size_t undone = alterations_before - timeline_alteration_count(simulation_timeline(app));
    if (undone)
        app_say(app, TONE_PLAIN, "%zu change%s by hand undone", undone, undone > 1 ? "s" : "");
}

static void step_back(App *app, bool (*go_back)(Timeline *), const char *refusal)
{
    Timeline *timeline = simulation_timeline(app);
    size_t alterations = timeline_alteration_count(timeline);
    bool has_moved = go_back(timeline);
    simulation_timeline_changed(app);
    if (!has_moved)
        app_say(app, TONE_WARNING, "%s", refusal);
    say_if_undone(app, alterations);
}

void step_back_event(App *app)
{
    step_back(app, timeline_back_event, "This is the start of the run");
}

void step_back_move(App *app)
{
    step_back(app, timeline_back_move, "This is the start of the run");
}

void step_back_to_breakpoint(App *app)
{
    step_back(app, timeline_back_to_breakpoint, "No breakpoint was hit before now");
}

void step_to_time(App *app)
{
    if (!simulation_timeline(app) && !simulation_prepare(app))
        return;
    Timeline *timeline = simulation_timeline(app);
    double now = run_clock(timeline_run(timeline));
    Deadlock deadlock = run_find_deadlock(timeline_run(timeline));
    FormField field = {.kind = FIELD_NUMBER,
                       .label = "Time",
                       .hint = deadlock.message ? "A deadlock formed at this time"
                                                : "Earlier or later than now",
                       .number = deadlock.message ? deadlock.formed : now,
                       .most = DBL_MAX};
    double offered = field.number;
    free(deadlock.message);
    if (!dialog_form(app, "Go to a time", NULL, &field, 1))
        return;
    /* The form shows fewer digits than the clock has. */
    double time = fabs(field.number - offered) <= 1e-9 * offered ? offered : field.number;
    if (time > now) {
        if (simulation_prepare(app))
            simulation_run_until(app, time);
        return;
    }
    size_t alterations = timeline_alteration_count(timeline);
    timeline_back_to_time(timeline, time);
    simulation_timeline_changed(app);
    say_if_undone(app, alterations);
}

static void run_to(App *app, Breakpoint breakpoint)
{
    breakpoint.is_temporary = true;
    timeline_add_breakpoint(simulation_timeline(app), breakpoint);
    simulation_run_until(app, INFINITY);
}

void step_to_cursor(App *app)
{
    if (!simulation_prepare(app))
        return;
    ModelPlace place = place_pointed_at(app, simulation_build(app));
    if (place.node == NO_INDEX)
        app_say(app, TONE_WARNING, "Put the cursor on a node or a branch, or select a node");
    else
        run_to(app, breakpoint_at(place));
}

void step_followed(App *app)
{
    uint64_t followed = timeline_followed(simulation_timeline(app));
    if (run_find_transaction(debugged_run(app), followed).id)
        run_to(app, (Breakpoint){.kind = BREAK_TRANSACTION, .transaction = followed});
    else
        app_say(app, TONE_WARNING, "No transaction that is still in the model is being followed");
}

void announce_breakpoints(App *app)
{
    Timeline *timeline = simulation_timeline(app);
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
