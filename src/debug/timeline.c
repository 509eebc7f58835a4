#include "src/debug/tape.h"
#include "src/engine/structures/list.h"

#include <math.h>
#include <string.h>

enum { LONGEST_TRAIL = 1000 };

/* What the run puts out. */

static double *copy_of(const double *numbers, int32_t count)
{
    return memcpy(memory_zeroed((size_t)count, sizeof(double)), numbers,
                  (size_t)count * sizeof(double));
}

static void keep_observation(RunSink *sink, const Observation *observation)
{
    Timeline *timeline = CONTAINER_OF(sink, Timeline, sink);
    Observation kept = *observation;
    kept.values = copy_of(observation->values, timeline->layout->slot_count);
    kept.cells = copy_of(observation->cells, timeline->layout->cell_count);
    VECTOR_PUSH(&timeline->observations, kept);
    timeline->extent.observations++;
}

static void keep_only_observations(Timeline *timeline, size_t count)
{
    while (timeline->observations.count > count) {
        const Observation *last = &timeline->observations.items[--timeline->observations.count];
        free((double *)last->values);
        free((double *)last->cells);
    }
}

static void pass_line_on(RunSink *sink, int32_t unit, uint64_t serial, const WrittenField *fields,
                         size_t count)
{
    Timeline *timeline = CONTAINER_OF(sink, Timeline, sink);
    timeline->extent.lines = serial + 1;
    if (serial < timeline->lines_given)
        return;
    timeline->lines_given = serial + 1;
    if (timeline->lines)
        timeline->lines->write(timeline->lines, unit, fields, count);
}

static void trail_add(MoveTrail *trail, PastMove move)
{
    if (trail->moves.count == LONGEST_TRAIL) {
        trail->moves.count /= 2;
        memmove(trail->moves.items, trail->moves.items + trail->moves.count,
                trail->moves.count * sizeof move);
        trail->is_cut_short = true;
    }
    VECTOR_PUSH(&trail->moves, move);
}

static void trail_clear(MoveTrail *trail)
{
    trail->moves.count = 0;
    trail->is_cut_short = false;
}

static void record_move(Watcher *recorder, const Run *run, const Move *move)
{
    Timeline *timeline = CONTAINER_OF(recorder, Timeline, recorder);
    PastMove past = {*move, run_clock(run), run_event_count(run), timeline->extent.alterations};
    past.move.attributes = NULL;
    MoveTrail *last = &timeline->last_moves;
    if (last->moves.count && last->moves.items->event != past.event)
        trail_clear(last);
    trail_add(last, past);
    if (timeline->followed && move->transaction == timeline->followed)
        trail_add(&timeline->path, past);
    breakpoints_see_move(&timeline->breakpoints, move);
    if (timeline->watcher && !timeline->is_replaying)
        timeline->watcher->moved(timeline->watcher, run, move);
}

/* Playing. */

Moment tape_moment(const Timeline *timeline)
{
    return (Moment){run_event_count(timeline->run), timeline->moves, run_clock(timeline->run)};
}

static bool comes_after(const PastMove *move, const Milestone *milestone)
{
    return move->event > milestone->events || move->alterations > milestone->extent.alterations;
}

void tape_resume(Timeline *timeline, const Milestone *milestone)
{
    MoveTrail *path = &timeline->path;
    timeline->extent = milestone ? milestone->extent : (Extent){0};
    timeline->moves = milestone ? ALL_MOVES : 0;
    keep_only_observations(timeline, timeline->extent.observations);
    trail_clear(&timeline->last_moves);
    if (!milestone) {
        trail_clear(path);
        watch_run(timeline->run, &timeline->recorder);
        run_start(timeline->run, &timeline->setup);
        return;
    }
    while (path->moves.count && comes_after(&path->moves.items[path->moves.count - 1], milestone))
        path->moves.count--;
    checkpoint_restore(milestone->checkpoint, timeline->run);
}

static void record_if_due(Timeline *timeline)
{
    if (run_event_count(timeline->run) == timeline->history.next_due &&
        run_status(timeline->run) == RUN_PAUSED)
        history_record(&timeline->history, timeline->run, timeline->extent,
                       !timeline->is_replaying);
}

bool tape_play(Timeline *timeline, double until, uint64_t events, bool records_moves)
{
    Run *run = timeline->run;
    records_moves |= timeline->followed != 0;
    watch_run(run, records_moves ? &timeline->recorder : NULL);
    if (!records_moves && events)
        trail_clear(&timeline->last_moves);
    timeline->moves = ALL_MOVES;
    do {
        uint64_t before = run_event_count(run), stretch = timeline->history.next_due - before;
        stretch = stretch < events ? stretch : events;
        if (run_advance(run, until, stretch) != RUN_PAUSED)
            return false;
        if (run_event_count(run) - before < stretch)
            return true;
        record_if_due(timeline);
        events -= stretch;
    } while (events);
    return false;
}

bool tape_play_move(Timeline *timeline, double until)
{
    Run *run = timeline->run;
    watch_run(run, &timeline->recorder);
    if (run_make_move(run)) {
        timeline->moves++;
        return true;
    }
    if (timeline->moves != ALL_MOVES)
        tape_play(timeline, until, 0, true);
    uint64_t before = run_event_count(run);
    run_begin_event(run, until);
    if (run_event_count(run) == before)
        return false;
    timeline->moves = 0;
    return true;
}

void tape_play_alteration(Timeline *timeline)
{
    watch_run(timeline->run, &timeline->recorder);
    trail_clear(&timeline->last_moves);
    run_alter(timeline->run,
              timeline->alterations.items[timeline->extent.alterations++].alteration);
}

/* Move by move, until a breakpoint is hit. Gives whether it got to `until`. */
static bool play_warily(Timeline *timeline, double until, uint64_t events)
{
    Run *run = timeline->run;
    uint64_t first = run_event_count(run);
    watch_run(run, &timeline->recorder);
    while (run_status(run) == RUN_PAUSED) {
        if (run_make_move(run)) {
            timeline->moves++;
        } else if (run_event_count(run) - first == events) {
            return tape_play(timeline, until, 0, true);
        } else {
            double crossing = breakpoints_next_crossing(&timeline->breakpoints, run, until);
            if (!tape_play_move(timeline, fmin(crossing, until)) && crossing >= until)
                return run_status(run) == RUN_PAUSED;
        }
        if (breakpoints_test(&timeline->breakpoints, run, -INFINITY))
            break;
    }
    return false;
}

static void leave_breakpoint(Timeline *timeline)
{
    for (size_t i = 0; i < timeline->breakpoints.count; i++)
        timeline->breakpoints.items[i].is_hit = false;
    timeline->is_at_breakpoint = false;
}

RunStatus timeline_advance(Timeline *timeline, double until, uint64_t events)
{
    bool was_paused = run_status(timeline->run) == RUN_PAUSED;
    leave_breakpoint(timeline);
    until = fmin(until, breakpoints_next_time(&timeline->breakpoints));
    bool has_arrived = breakpoints_need_moves(&timeline->breakpoints)
                           ? play_warily(timeline, until, events)
                           : tape_play(timeline, until, events, timeline->watcher != NULL);
    /* What led up to an error is wanted, even if it came at full speed. */
    if (was_paused && run_status(timeline->run) == RUN_FAILED && !timeline->is_replaying)
        tape_replay(timeline, INFINITY);
    timeline->is_at_breakpoint =
        breakpoints_test(&timeline->breakpoints, timeline->run, has_arrived ? until : -INFINITY);
    return run_status(timeline->run);
}

static RunStatus end_step(Timeline *timeline)
{
    timeline->is_at_breakpoint = false;
    breakpoints_arm(&timeline->breakpoints, timeline->run);
    return run_status(timeline->run);
}

RunStatus timeline_step_move(Timeline *timeline)
{
    tape_play_move(timeline, INFINITY);
    return end_step(timeline);
}

/* The timeline itself. */

Timeline *timeline_new(const Model *model, const MeasureLayout *layout)
{
    Timeline *timeline = memory_zeroed(1, sizeof *timeline);
    timeline->run = run_new(model, layout);
    timeline->layout = layout;
    timeline->sink = (RunSink){keep_observation, pass_line_on};
    timeline->recorder.moved = record_move;
    return timeline;
}

void timeline_free(Timeline *timeline)
{
    if (!timeline)
        return;
    keep_only_observations(timeline, 0);
    VECTOR_FREE(&timeline->observations);
    VECTOR_FREE(&timeline->alterations);
    VECTOR_FREE(&timeline->last_moves.moves);
    VECTOR_FREE(&timeline->path.moves);
    breakpoints_free(&timeline->breakpoints);
    history_free(&timeline->history);
    run_free(timeline->run);
    free(timeline);
}

RunStatus timeline_start(Timeline *timeline, const RunSetup *setup, LineSink *lines)
{
    timeline->setup = *setup;
    timeline->setup.sink = &timeline->sink;
    timeline->lines = lines;
    timeline->lines_given = timeline->followed = timeline->alterations.count = 0;
    tape_resume(timeline, history_cut(&timeline->history, 0, 0, 0));
    return end_step(timeline);
}

Run *timeline_run(const Timeline *timeline)
{
    return timeline->run;
}

const Observation *timeline_observations(const Timeline *timeline, size_t *count)
{
    *count = timeline->observations.count;
    return timeline->observations.items;
}

void timeline_watch(Timeline *timeline, Watcher *watcher)
{
    timeline->watcher = watcher;
}

bool timeline_is_at_breakpoint(const Timeline *timeline)
{
    return timeline->is_at_breakpoint;
}

void timeline_add_breakpoint(Timeline *timeline, Breakpoint breakpoint)
{
    breakpoints_arm(&(Breakpoints){&breakpoint, 1, 1}, timeline->run);
    VECTOR_PUSH(&timeline->breakpoints, breakpoint);
}

Breakpoints *timeline_breakpoints(Timeline *timeline)
{
    return &timeline->breakpoints;
}

const MoveTrail *timeline_last_moves(const Timeline *timeline)
{
    return &timeline->last_moves;
}

uint64_t timeline_followed(const Timeline *timeline)
{
    return timeline->followed;
}

const MoveTrail *timeline_path(const Timeline *timeline)
{
    return &timeline->path;
}

size_t timeline_alteration_count(const Timeline *timeline)
{
    return timeline->alterations.count;
}

uint64_t timeline_revision(const Timeline *timeline)
{
    return timeline->revision;
}
