#include "src/experiment/experiment.h"

#include "src/experiment/gathering.h"
#include "src/experiment/judging/pilots.h"
#include "src/experiment/rounds.h"
#include "src/experiment/running/pool.h"
#include "src/machine.h"

#include <math.h>

static const double MOST_TRANSIENT_SHARE = 0.75;

struct Experiment {
    PoolClient client;
    const Plan *plan;
    Units *units;
    RecordKeeper *keeper;
    Gathering gathering;
    Rounds rounds;
    RunIds taken;
    uint64_t lines_written;  /* of the next run */
    VECTOR(RunRecord) early; /* finished ahead of their turn when the runs were stopped */

    WarmUp *warm_ups; /* for each scenario, if the plan is to find them */
    double transient;
    PilotSeries series;

    /* For telling the progress: what stood when the pool, and when the caller, last started it. */
    Monitor *monitor;
    Progress pool_start;
    double pilots_done, pilots_planned;
    double start_seconds, start_done;
};

RunSetup experiment_run_setup(const Experiment *experiment, RunId id)
{
    const Plan *plan = experiment->plan;
    RunSetup setup = pilots_include(id) ? pilot_setup(plan, id) : plan_setup(plan, id);
    if (experiment->warm_ups && !pilots_include(id)) {
        /* Where the run length is itself swept, the common period may not fit. */
        bool fits = experiment->transient <= MOST_TRANSIENT_SHARE * setup.control.length;
        setup.control.transient =
            fits ? experiment->transient : experiment->warm_ups[id.scenario].transient;
    }
    return setup;
}

static RunSetup set_up(const PoolClient *client, RunId id)
{
    return experiment_run_setup((const Experiment *)client, id);
}

static void fail(PoolClient *client, const RunRecord *record, const Diagnostic *error)
{
    gathering_fail(&((Experiment *)client)->gathering, record, error);
}

static void write_line(PoolClient *client, int32_t unit, uint64_t serial, const char *line,
                       size_t length)
{
    Experiment *experiment = (Experiment *)client;
    if (serial < experiment->lines_written)
        return;
    experiment->lines_written = serial + 1;
    if (experiment->units)
        units_write(experiment->units, unit, line, length);
}

/* It shares the memory of `record`. */
static RunRecord with_warm_up(const Experiment *experiment, const RunRecord *record)
{
    RunRecord whole = *record;
    if (experiment->warm_ups && experiment->warm_ups[record->id.scenario].pilots)
        whole.warm_up = experiment->warm_ups[record->id.scenario];
    return whole;
}

static void take(PoolClient *client, const RunRecord *record)
{
    Experiment *experiment = (Experiment *)client;
    RunRecord whole = with_warm_up(experiment, record);
    if (experiment->keeper)
        experiment->keeper->keep(experiment->keeper, &whole);
    gathering_add(&experiment->gathering, &whole);
    experiment->lines_written = 0;
    experiment->rounds.taken++;
    VECTOR_PUSH(&experiment->taken, record->id);
}

static void drop_early(Experiment *experiment)
{
    for (size_t i = 0; i < experiment->early.count; i++)
        record_free(&experiment->early.items[i]);
    VECTOR_FREE(&experiment->early);
}

static void keep_early(PoolClient *client, RunRecord *record)
{
    VECTOR_PUSH(&((Experiment *)client)->early, *record);
}

void experiment_take(Experiment *experiment, const RunRecord *record)
{
    drop_early(experiment);
    const WrittenLines *lines = &record->written;
    const char *line = lines->text.text;
    for (size_t i = 0; i < lines->units.count; i++, line += record_line_length(line))
        write_line(&experiment->client, lines->units.items[i], lines->first_serial + i, line,
                   record_line_length(line));
    take(&experiment->client, record);
    rounds_advance(&experiment->rounds, experiment->gathering.results);
}

size_t experiment_taken(const Experiment *experiment)
{
    return experiment->taken.count;
}

bool experiment_find(const Experiment *experiment, size_t turn, RunId *id)
{
    const Rounds *rounds = &experiment->rounds;
    if (turn < experiment->taken.count)
        *id = experiment->taken.items[turn];
    else if (turn == experiment->taken.count && rounds->taken < rounds->runs.count)
        *id = rounds->runs.items[rounds->taken];
    else
        return false;
    return true;
}

bool experiment_next(const Experiment *experiment, RunId *next)
{
    return !experiment->gathering.failure.list.count &&
           experiment_find(experiment, experiment->taken.count, next);
}

uint64_t experiment_lines_written(const Experiment *experiment)
{
    return experiment->lines_written;
}

void experiment_begin_again(Experiment *experiment, Units *units)
{
    Gathering fresh = gathering_new(experiment->plan, &experiment->gathering.results->warnings);
    Share share = experiment->rounds.share;
    drop_early(experiment);
    gathering_free(&experiment->gathering);
    rounds_free(&experiment->rounds);
    experiment->gathering = fresh;
    experiment->rounds = rounds_new(experiment->plan, share);
    experiment->units = units;
    experiment->taken.count = experiment->lines_written = 0;
}

static void tell_progress(PoolClient *client, size_t finished, double done)
{
    Experiment *experiment = (Experiment *)client;
    Progress progress = experiment->pool_start;
    done += experiment->pilots_done + (double)progress.finished;
    progress.finished += (int64_t)finished;
    double total = experiment->pilots_planned + (double)experiment->rounds.expected;
    progress.fraction = fmin(done / total, 1);
    double elapsed = machine_seconds() - experiment->start_seconds;
    progress.seconds_left = done > experiment->start_done
                                ? elapsed * fmax(total - done, 0) / (done - experiment->start_done)
                                : NAN;
    experiment->monitor->progress(experiment->monitor, &progress);
}

static void start_clock(Experiment *experiment, const Execution *execution)
{
    experiment->monitor = execution->monitor;
    experiment->start_seconds = machine_seconds();
    experiment->start_done =
        experiment->pilots_done + (double)experiment->gathering.results->runs_finished;
}

static void observe_pilot(const PoolClient *client, RunRecord *record,
                          const Observation *observation)
{
    pilot_observe(plan_variant(((const Experiment *)client)->plan, record->id.scenario), record,
                  observation);
}

static void take_pilot(PoolClient *client, const RunRecord *record)
{
    Experiment *experiment = (Experiment *)client;
    const Variant *variant = plan_variant(experiment->plan, record->id.scenario);
    pilot_series_add(&experiment->series, variant, record);
    if (experiment->series.pilots == PILOTS)
        experiment->warm_ups[record->id.scenario] =
            pilot_series_judge(&experiment->series, variant);
}

static RunIds pilots_to_do(const Experiment *experiment)
{
    RunIds pilots = {0};
    for (int32_t scenario = 0; scenario < experiment->plan->scenario_count; scenario++)
        for (int32_t pilot = 0; pilot < PILOTS && !experiment->warm_ups[scenario].pilots; pilot++)
            VECTOR_PUSH(&pilots, pilot_id(scenario, pilot));
    return pilots;
}

ExperimentStatus experiment_prepare(Experiment *experiment, const Execution *execution)
{
    if (experiment->gathering.failure.list.count)
        return EXPERIMENT_FAILED;
    start_clock(experiment, execution);
    if (!experiment->warm_ups)
        return EXPERIMENT_DONE;
    RunIds pilots = pilots_to_do(experiment);
    Execution unwatched = *execution;
    unwatched.watcher = NULL;
    experiment->client = (PoolClient){.set_up = set_up,
                                      .observe = observe_pilot,
                                      .take = take_pilot,
                                      .fail = fail,
                                      .progress = tell_progress};
    experiment->pool_start = (Progress){.stage = STAGE_PILOTS, .planned = (int64_t)pilots.count};
    experiment->pilots_planned = experiment->pilots_done + (double)pilots.count;
    ExperimentStatus status =
        pool_run(experiment->plan, &unwatched, pilots.items, pilots.count, &experiment->client);
    if (status == EXPERIMENT_DONE)
        experiment->pilots_done = experiment->pilots_planned;
    experiment->transient =
        pilots_common_transient(experiment->warm_ups, experiment->plan->scenario_count);
    pilot_series_free(&experiment->series);
    VECTOR_FREE(&pilots);
    return status;
}

ExperimentStatus experiment_run(Experiment *experiment, const Execution *execution)
{
    drop_early(experiment);
    ExperimentStatus status = experiment_prepare(experiment, execution);
    Rounds *rounds = &experiment->rounds;
    experiment->client = (PoolClient){
        .set_up = set_up,
        .write = experiment->keeper && experiment->keeper->keeps_lines ? NULL : write_line,
        .take = take,
        .fail = fail,
        .progress = tell_progress,
        .keep_early = keep_early};
    while (status == EXPERIMENT_DONE && rounds->taken < rounds->runs.count) {
        size_t count = rounds->runs.count - rounds->taken, most = execution->most_taken;
        if (most && experiment->taken.count >= most)
            return EXPERIMENT_STOPPED;
        if (most && count > most - experiment->taken.count)
            count = most - experiment->taken.count;
        experiment->pool_start =
            (Progress){.stage = rounds->begun > 1 ? STAGE_PRECISION : STAGE_RUNS,
                       .finished = experiment->gathering.results->runs_finished,
                       .planned = rounds->expected};
        status = pool_run(experiment->plan, execution, rounds->runs.items + rounds->taken, count,
                          &experiment->client);
        rounds_advance(rounds, experiment->gathering.results);
    }
    return status;
}

static Experiment *start(const Plan *plan, Units *units, const Diagnostics *warnings, Share share)
{
    Experiment *experiment = memory_zeroed(1, sizeof *experiment);
    experiment->plan = plan;
    experiment->units = units;
    experiment->gathering = gathering_new(plan, warnings);
    experiment->rounds = rounds_new(plan, share);
    if (plan->finds_transient)
        experiment->warm_ups = memory_zeroed((size_t)plan->scenario_count, sizeof(WarmUp));
    return experiment;
}

Experiment *experiment_new(const Plan *plan, Units *units, const Diagnostics *warnings)
{
    return start(plan, units, warnings, (Share){1, 1});
}

Experiment *experiment_new_share(const Plan *plan, Units *units, Share share)
{
    return start(plan, units, NULL, share);
}

void experiment_set_keeper(Experiment *experiment, RecordKeeper *keeper)
{
    experiment->keeper = keeper;
}

void experiment_free(Experiment *experiment)
{
    if (!experiment)
        return;
    drop_early(experiment);
    gathering_free(&experiment->gathering);
    rounds_free(&experiment->rounds);
    VECTOR_FREE(&experiment->taken);
    free(experiment->warm_ups);
    free(experiment);
}

static Results *close_with(const Experiment *experiment, Gathering *gathering,
                           const RunRecord *under_way)
{
    if (under_way) {
        RunRecord whole = with_warm_up(experiment, under_way);
        gathering_add(gathering, &whole);
    }
    for (size_t i = 0; i < experiment->early.count; i++) {
        RunRecord whole = with_warm_up(experiment, &experiment->early.items[i]);
        if (!under_way || whole.id.scenario != under_way->id.scenario ||
            whole.id.replication > under_way->id.replication)
            gathering_add(gathering, &whole);
    }
    return gathering_close(gathering, experiment->rounds.expected);
}

Results *experiment_results(const Experiment *experiment, const RunRecord *under_way)
{
    Gathering copy = gathering_copy(&experiment->gathering);
    return close_with(experiment, &copy, under_way);
}

Results *experiment_finish(Experiment *experiment)
{
    Results *results = close_with(experiment, &experiment->gathering, NULL);
    experiment_free(experiment);
    return results;
}
