#include "src/experiment/log/event_log.h"

#include "src/experiment/log/stay_rows.h"
#include "src/experiment/log/stays.h"

enum { BYTES_HELD = 1 << 16 };

typedef struct {
    Watcher watcher;
    RecordKeeper keeper;
    Watcher *other; /* or NULL */
    const Experiment *experiment;
    const Plan *plan;
    FILE *out;
    StringBuilder text;
    const Model *model; /* that `rows` is for */
    StayRows *rows;
    Stays stays; /* zeroed between runs */
    int32_t scenario, run;
} EventLog;

static void flush(EventLog *log)
{
    fwrite(log->text.text, 1, log->text.length, log->out);
    log->text.length = 0;
}

static void add_row(void *context, const Stay *stay)
{
    EventLog *log = context;
    stay_rows_add(log->rows, &log->text, log->scenario, log->run, stay);
    if (log->text.length > BYTES_HELD)
        flush(log);
}

static void begin_run(EventLog *log)
{
    RunId id = {0};
    experiment_next(log->experiment, &id);
    const Model *model = plan_variant(log->plan, id.scenario)->model;
    if (model != log->model) {
        stay_rows_free(log->rows);
        log->rows = stay_rows_new(plan_variant(log->plan, 0)->model, model);
    }
    log->model = model;
    log->scenario = id.scenario + 1;
    log->run = plan_run_number(log->plan, id);
    log->stays = stays_start(model, add_row, log);
}

static void follow(Watcher *watcher, const Run *run, const Move *move)
{
    EventLog *log = (EventLog *)watcher;
    if (!log->stays.model)
        begin_run(log);
    stays_follow(&log->stays, move, run_clock(run));
    if (log->other)
        log->other->moved(log->other, run, move);
}

static void end_run(RecordKeeper *keeper, const RunRecord *record)
{
    (void)record;
    EventLog *log = (EventLog *)((char *)keeper - offsetof(EventLog, keeper));
    stays_finish(&log->stays);
    stays_free(&log->stays);
}

ExperimentStatus event_log_run(Experiment *experiment, const Plan *plan, const Execution *execution,
                               FILE *out)
{
    EventLog log = {{follow}, {.keep = end_run}, execution->watcher, experiment, plan, .out = out};
    stay_rows_add_header(&log.text, plan_variant(plan, 0)->model);
    Execution watched = *execution;
    watched.watcher = &log.watcher;
    experiment_set_keeper(experiment, &log.keeper);
    ExperimentStatus status = experiment_run(experiment, &watched);
    experiment_set_keeper(experiment, NULL);
    flush(&log);
    stays_free(&log.stays);
    stay_rows_free(log.rows);
    string_free(&log.text);
    return status;
}
