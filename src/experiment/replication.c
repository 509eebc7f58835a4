#include "src/experiment/replication.h"

#include "src/engine/inspect.h"

#include <math.h>
#include <string.h>

enum { EVENTS_BETWEEN_CHECKS = 1 << 16, MAX_PLOT_POINTS = 1024 };
/* For a run of unknown length. The step doubles whenever the series is full. */
static const double FIRST_PLOT_STEP = 0x1p-20;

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

static void keep_every_other_point(RunRecord *record, size_t width)
{
    double *times = record->plot_times.items, *values = record->plot_values.items;
    record->plot_times.count /= 2;
    record->plot_values.count /= 2;
    for (size_t i = 1; i < record->plot_times.count; i++) {
        times[i] = times[2 * i];
        memcpy(&values[i * width], &values[2 * i * width], width * sizeof *values);
    }
}

static void advance_and_plot(const Replication *job)
{
    const Model *model = job->plan->model;
    RunRecord *record = job->record;
    double step = 2 * run_control(job->run).length / MAX_PLOT_POINTS;
    if (!isnormal(step))
        step = FIRST_PLOT_STEP;
    while (advance(job, (double)record->plot_times.count * step)) {
        VECTOR_PUSH(&record->plot_times, (double)record->plot_times.count * step);
        for (int32_t i = 0; i < model->plot_count; i++)
            VECTOR_PUSH(&record->plot_values, run_evaluate(job->run, &model->plots[i].value));
        if (record->plot_times.count == MAX_PLOT_POINTS) {
            keep_every_other_point(record, (size_t)model->plot_count);
            step *= 2;
        }
    }
}

void replicate(const Plan *plan, Run *run, const RunSetup *setup, Sampling sampling, Pacer *pacer,
               RunRecord *record)
{
    Replication job = {plan, run, sampling, pacer, record};
    bool is_first = setup->replication == 1;
    if (run_start(run, setup) == RUN_PAUSED) {
        if (is_first)
            record_start(record, plan, run);
        if (is_first && sampling.plots && plan->model->plot_count > 0)
            advance_and_plot(&job);
        else
            advance(&job, INFINITY);
    }
    record_close(record, run);
}
