#include "src/experiment/running/replication.h"

#include <math.h>

enum { EVENTS_BETWEEN_CHECKS = 1 << 16 };

typedef struct {
    const Plan *plan;
    Run *run;
    Sampling sampling;
    Pacer *pacer;
    RunRecord *record;
} Replication;

/* Does every event up to and at `until`. False if the run is over or must stop. */
static bool advance(const Replication *job, double until)
{
    while (job->pacer->may_go_on(job->pacer, job->run)) {
        uint64_t before = run_event_count(job->run), events = EVENTS_BETWEEN_CHECKS;
        if (job->sampling.history) {
            uint64_t wanted = record_lengths(job->record, job->plan, job->run);
            events = wanted < events ? wanted : events;
        }
        if (run_advance(job->run, until, events) != RUN_PAUSED)
            return false;
        if (run_clock(job->run) >= until && run_event_count(job->run) == before)
            return true;
    }
    return false;
}

void replicate(const Plan *plan, Run *run, const RunSetup *setup, Sampling sampling, Pacer *pacer,
               RunRecord *record)
{
    Replication job = {plan, run, sampling, pacer, record};
    bool is_first = setup->replication == 1;
    if (run_start(run, setup) == RUN_PAUSED) {
        if (is_first)
            record_start(record, plan, run);
        bool plots = is_first && sampling.plots;
        while (advance(&job, plots ? record_plot_due(record, plan) : INFINITY) && plots)
            record_plot(record, plan, run);
    }
    record_close(record, run);
}
