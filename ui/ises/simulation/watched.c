#include "ui/ises/simulation/watched.h"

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

WatchedRun *watched_new(const Model *model)
{
    WatchedRun *watched = memory_zeroed(1, sizeof *watched);
    watched->lines = (LineSink){hold_line, forget_lines};
    watched->layout = measure_layout_new(model);
    watched->timeline = timeline_new(model, watched->layout);
    watched->recording = recording_new(model, watched->timeline);
    return watched;
}

void watched_free(WatchedRun *watched)
{
    record_free(&watched->record);
    recording_free(watched->recording);
    timeline_free(watched->timeline);
    measure_layout_free(watched->layout);
    free(watched);
}

Run *watched_run(const WatchedRun *watched)
{
    return timeline_run(watched->timeline);
}

void watched_start(WatchedRun *watched, const Plan *plan, RunId id, const RunSetup *setup)
{
    record_free(&watched->record);
    watched->record = (RunRecord){.id = id};
    watched->has_begun = timeline_start(watched->timeline, setup, &watched->lines) != RUN_FAILED;
    if (!watched->has_begun)
        return;
    record_start(&watched->record, plan, watched_run(watched));
    recording_start(watched->recording);
}

RunStatus watched_advance(WatchedRun *watched, const Plan *plan, double until, uint64_t events)
{
    Run *run = watched_run(watched);
    RunRecord *record = &watched->record;
    for (;;) {
        uint64_t before = run_event_count(run), stretch = record_lengths(record, plan, run);
        stretch = stretch < events ? stretch : events;
        double due = record_plot_due(record, plan);
        RunStatus status = recording_advance(watched->recording, fmin(until, due), stretch);
        uint64_t done = run_event_count(run) - before;
        events -= done;
        if (status != RUN_PAUSED || !events || timeline_is_at_breakpoint(watched->timeline))
            return status;
        if (done == stretch)
            continue;
        if (until < due)
            return status;
        record_plot(record, plan, run);
    }
}

void watched_follow(WatchedRun *watched, const Plan *plan)
{
    Run *run = watched_run(watched);
    RunRecord *record = &watched->record;
    Numbers *times = &record->plot_times;
    while (times->count && times->items[times->count - 1] >= run_clock(run))
        times->count--;
    record->plot_values.count = times->count * (size_t)plan->model->plot_count;
    while (record_plot_due(record, plan) < run_clock(run))
        record_plot(record, plan, run);
    recording_follow(watched->recording);
}

const RunRecord *watched_record(WatchedRun *watched, const Plan *plan)
{
    Run *run = watched_run(watched);
    RunRecord *record = &watched->record;
    record->periods.count = record->values.count = record->cells.count = 0;
    size_t count;
    const Observation *ended = timeline_observations(watched->timeline, &count);
    for (size_t i = 0; i < count; i++)
        record_observe(record, plan, &ended[i]);
    if (run_status(run) == RUN_PAUSED) {
        Observation open = run_observe(run);
        /* The transient period is shown only while there is nothing else. */
        if (open.end > open.start || !count)
            record_observe(record, plan, &open);
    }
    record_close(record, run);
    record->is_altered = timeline_alteration_count(watched->timeline) > 0;
    return record;
}
