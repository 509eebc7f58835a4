#include "ui/ises/workspace/study/watched.h"

#include "src/experiment/running/units.h"

#include <math.h>

static void hold_line(LineSink *sink, int32_t unit, const WrittenField *fields, size_t count)
{
    WrittenLines *lines = &((WatchedRun *)sink)->record.written;
    VECTOR_PUSH(&lines->units, unit);
    units_format_line(&lines->text, fields, count);
}

static void forget_lines(LineSink *sink)
{
    WrittenLines *lines = &((WatchedRun *)sink)->record.written;
    lines->units.count = lines->text.length = 0;
}

static void drop_variant(WatchedRun *watched)
{
    recording_free(watched->recording);
    timeline_free(watched->timeline);
    build_release(watched->build);
}

static void take_variant(WatchedRun *watched, Build *base, const Plan *plan, int32_t scenario)
{
    const Variant *variant = plan_variant(plan, scenario);
    Build *build = build_of_variant(base, plan->variants, variant);
    if (watched->build)
        drop_variant(watched);
    watched->build = build;
    watched->model = variant->model;
    watched->layout = variant->layout;
    watched->timeline = timeline_new(variant->model, variant->layout);
    watched->recording = recording_new(variant->model, watched->timeline);
    timeline_watch(watched->timeline, watched->watcher);
}

WatchedRun *watched_new(Build *build, const Plan *plan)
{
    WatchedRun *watched = memory_zeroed(1, sizeof *watched);
    watched->lines = (LineSink){hold_line, forget_lines};
    take_variant(watched, build, plan, 0);
    return watched;
}

void watched_free(WatchedRun *watched)
{
    record_free(&watched->record);
    VECTOR_FREE(&watched->changes);
    drop_variant(watched);
    free(watched);
}

Run *watched_run(const WatchedRun *watched)
{
    return timeline_run(watched->timeline);
}

void watched_set_watcher(WatchedRun *watched, Watcher *watcher)
{
    watched->watcher = watcher;
    timeline_watch(watched->timeline, watcher);
}

bool watched_start(WatchedRun *watched, const Plan *plan, RunId id, const RunSetup *setup)
{
    bool is_other = plan_variant(plan, id.scenario)->layout != watched->layout;
    if (is_other)
        take_variant(watched, watched->build->base, plan, id.scenario);
    record_free(&watched->record);
    watched->record = (RunRecord){.id = id};
    watched->changes_made = 0;
    watched->has_begun = timeline_start(watched->timeline, setup, &watched->lines) != RUN_FAILED;
    if (watched->has_begun) {
        record_start(&watched->record, plan, watched_run(watched));
        recording_start(watched->recording);
    }
    return is_other;
}

static const Change *next_change(const WatchedRun *watched)
{
    return changes_next(&watched->changes, watched->record.id, watched->changes_made);
}

/* Samples from the present on are taken again, since what follows may differ. */
static void drop_samples_ahead(WatchedRun *watched, const Plan *plan)
{
    const Run *run = watched_run(watched);
    RunRecord *record = &watched->record;
    Numbers *times = &record->plot_times;
    while (run_status(run) == RUN_PAUSED && times->count &&
           times->items[times->count - 1] >= run_clock(run))
        times->count--;
    record->plot_values.count = times->count * (size_t)watched->model->plot_count;
    record_lengths(record, plan, run);
    recording_follow(watched->recording);
}

static void make_change(WatchedRun *watched, const Plan *plan, Alteration alteration)
{
    timeline_alter(watched->timeline, alteration);
    watched->changes_made = timeline_alteration_count(watched->timeline);
    drop_samples_ahead(watched, plan);
}

static bool is_halted(const WatchedRun *watched)
{
    return run_status(watched_run(watched)) != RUN_PAUSED ||
           timeline_is_at_breakpoint(watched->timeline);
}

RunStatus watched_advance(WatchedRun *watched, const Plan *plan, double until, uint64_t events)
{
    Run *run = watched_run(watched);
    RunRecord *record = &watched->record;
    /* No sample may be taken in the middle of an event. */
    recording_advance(watched->recording, until, 0);
    while (events && !is_halted(watched)) {
        uint64_t before = run_event_count(run), wanted = record_lengths(record, plan, run);
        double due = record_plot_due(record, plan);
        const Change *change = next_change(watched);
        Stretch stretch = change_limit(
            change, run, (Stretch){fmin(until, due), wanted < events ? wanted : events});
        recording_advance(watched->recording, stretch.until, stretch.events);
        uint64_t done = run_event_count(run) - before;
        events -= done;
        if (!events || is_halted(watched))
            break;
        if (change_is_due(change, run, done < stretch.events))
            make_change(watched, plan, change->alteration);
        else if (done < stretch.events && until < due)
            break;
        else if (done < stretch.events)
            record_plot(record, plan, run);
    }
    return run_status(run);
}

/* Whatever the breakpoints. */
static void advance_to(WatchedRun *watched, const Plan *plan, double until)
{
    while (watched_advance(watched, plan, until, UINT64_MAX) == RUN_PAUSED && is_halted(watched))
        continue;
}

/* Only by making the move can one tell whether it passes the time of a sample. */
static void make_move(WatchedRun *watched, const Plan *plan)
{
    const Run *run = watched_run(watched);
    double before = run_clock(run), due = record_plot_due(&watched->record, plan);
    /* States change between events, so readings cannot be filled in afterwards. */
    if (watched->model->state_count)
        due = fmin(due, recording_due(watched->recording));
    uint64_t events = run_event_count(run);
    record_lengths(&watched->record, plan, run);
    bool is_finished = timeline_step_move(watched->timeline) == RUN_FINISHED;
    bool has_run_out = is_finished && run_event_count(run) == events;
    double after = run_clock(run);
    if (due > after || (due == after && !has_run_out))
        return;
    timeline_back_to_time(watched->timeline, before);
    recording_discard_replay(watched->recording);
    advance_to(watched, plan, has_run_out ? INFINITY : nextafter(after, -INFINITY));
    timeline_step_move(watched->timeline);
}

void watched_step_move(WatchedRun *watched, const Plan *plan)
{
    const Run *run = watched_run(watched);
    const Change *change = next_change(watched);
    if (change && run_event_count(run) >= change->events) {
        if (run_clock(run) < change->clock)
            advance_to(watched, plan, nextafter(change->clock, -INFINITY));
        watched_advance(watched, plan, change->clock, 1);
    } else {
        make_move(watched, plan);
    }
    recording_follow(watched->recording);
}

void watched_alter(WatchedRun *watched, const Plan *plan, Alteration alteration)
{
    const Run *run = watched_run(watched);
    RunId id = watched->record.id;
    changes_cut(&watched->changes, id, watched->changes_made);
    VECTOR_PUSH(&watched->changes, (Change){id, run_event_count(run), run_clock(run), alteration});
    make_change(watched, plan, alteration);
    /* The run may have failed before it came to that. */
    changes_cut(&watched->changes, id, watched->changes_made);
}

bool watched_follow(WatchedRun *watched, const Plan *plan)
{
    size_t left = timeline_alteration_count(watched->timeline);
    bool has_undone = left < watched->changes_made;
    if (has_undone)
        changes_cut(&watched->changes, watched->record.id, left);
    watched->changes_made = left;
    recording_discard_replay(watched->recording);
    drop_samples_ahead(watched, plan);
    return has_undone;
}

const RunRecord *watched_record(WatchedRun *watched, const Plan *plan)
{
    Run *run = watched_run(watched);
    RunRecord *record = &watched->record;
    record->subintervals.count = record->values.count = record->answers.count =
        record->cells.count = 0;
    size_t count;
    const Observation *ended = timeline_observations(watched->timeline, &count);
    for (size_t i = 0; i < count; i++)
        record_observe(record, plan, &ended[i]);
    if (run_status(run) == RUN_PAUSED) {
        Observation open = inspect_observation(run);
        /* The transient period is shown only while there is nothing else. */
        if (open.end > open.start || !count)
            record_observe(record, plan, &open);
    }
    record_close(record, run);
    record->is_altered = timeline_alteration_count(watched->timeline) > 0;
    return record;
}

bool watched_ends_by_itself(const WatchedRun *watched)
{
    const Run *run = watched_run(watched);
    bool all_stop = true;
    for (int32_t i = 0; i < watched->model->node_count; i++) {
        const Node *node = &watched->model->nodes[i];
        all_stop &= node->kind != NODE_SOURCE || code_present(&node->source.limit) ||
                    node->source.rate || node->source.when;
    }
    return isinf(run_control(run).length) && (all_stop || run_status(run) == RUN_FINISHED);
}

double watched_warm_up(const WatchedRun *watched, const Series *series)
{
    enum { LEAST_EVENTS = 2000 };
    if (run_event_count(watched_run(watched)) < LEAST_EVENTS || watched_ends_by_itself(watched))
        return NAN;
    return series_warm_up(series);
}
