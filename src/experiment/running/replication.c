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

void replication_do(const Plan *plan, Run *run, const RunSetup *setup, const Changes *changes,
                    Sampling sampling, Pacer *pacer, RunRecord *record)
{
    Replication job = {plan, run, sampling, pacer, record, changes, 0};
    bool is_first = record->id.replication == 1;
    if (run_start(run, setup) == RUN_PAUSED) {
        if (is_first)
            record_start(record, plan, run);
        bool plots = is_first && sampling.plots;
        while (advance(&job, plots ? record_plot_due(record, plan) : INFINITY) && plots)
            record_plot(record, plan, run);
    }
    record_close(record, run);
}
