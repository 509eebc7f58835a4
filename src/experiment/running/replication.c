#include "src/experiment/running/replication.h"

#include <math.h>

enum { EVENTS_BETWEEN_CHECKS = 1 << 16 };

typedef struct {
    const Plan *plan;
    Run *run;
    Sampling sampling;
    Pacer *pacer;
    RunRecord *record;
    const Changes *changes;
    size_t changes_made;
} Replication;

/* Does every event up to and at `until`. False if the run is over or must stop. */
static bool advance(Replication *job, double until)
{
    while (job->pacer->may_go_on(job->pacer, job->run)) {
        uint64_t before = run_event_count(job->run), events = EVENTS_BETWEEN_CHECKS;
        if (job->sampling.history) {
            uint64_t wanted = record_lengths(job->record, job->plan, job->run);
            events = wanted < events ? wanted : events;
        }
        const Change *change = changes_next(job->changes, job->record->id, job->changes_made);
        Stretch stretch = change_limit(change, job->run, (Stretch){until, events});
        if (run_advance(job->run, stretch.until, stretch.events) != RUN_PAUSED)
            return false;
        bool is_idle = run_event_count(job->run) == before;
        if (change_is_due(change, job->run, is_idle)) {
            run_alter(job->run, change->alteration);
            job->changes_made++;
            job->record->is_altered = true;
        } else if (is_idle && run_clock(job->run) >= until) {
            return true;
        }
    }
    return false;
}

static void add_row(Replication *job, StatePathRows *rows)
{
    VECTOR_PUSH(&job->record->written.units, STATE_PATH_UNIT);
    state_path_add_row(rows, job->run, &job->record->written.text);
    job->pacer->pass_row(job->pacer);
}

/* It pauses wherever a plot or the path wants a value, which changes nothing in the run. */
static void run_to_end(Replication *job)
{
    RunRecord *record = job->record;
    const StatePath *path = job->sampling.path;
    StatePathRows rows =
        path ? state_path_rows(path, job->plan, record->id) : (StatePathRows){.due = INFINITY};
    bool plots = record->id.replication == 1 && job->sampling.plots;
    for (;;) {
        double plot_due = plots ? record_plot_due(record, job->plan) : INFINITY;
        double until = fmin(plot_due, rows.due);
        if (!advance(job, until) || isinf(until))
            break;
        if (plot_due == until)
            record_plot(record, job->plan, job->run);
        if (rows.due == until)
            add_row(job, &rows);
    }
    if (path && run_status(job->run) == RUN_FINISHED && run_clock(job->run) != rows.last)
        add_row(job, &rows);
}

void replication_do(const Plan *plan, Run *run, const RunSetup *setup, const Changes *changes,
                    Sampling sampling, Pacer *pacer, RunRecord *record)
{
    Replication job = {plan, run, sampling, pacer, record, changes, 0};
    if (run_start(run, setup) == RUN_PAUSED) {
        if (record->id.replication == 1)
            record_start(record, plan, run);
        run_to_end(&job);
    }
    record_close(record, run);
}
