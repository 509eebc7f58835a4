/*
 * Workers claim runs in order. The first run not yet handed over is the head: it passes its written
 * lines on as they come, while the others hold theirs. Whoever finishes the head hands over all
 * that is ready. Only the head may always go on, so memory is bounded and there is no deadlock.
 */
#include "src/experiment/running/pool.h"

#include "lang/base/bounds.h"
#include "lang/base/region.h"
#include "src/experiment/running/replication.h"
#include "src/experiment/running/units.h"
#include "src/machine.h"

#include <math.h>
#include <pthread.h>
#include <stdalign.h>

enum {
    MOST_WAITING_PER_WORKER = 512,
    MOST_HELD_BYTES = 32 << 20, /* by one run's lines, and by all the runs that wait their turn */
    PARTS_OF_RUN = 1000,
};
static const double SECONDS_BETWEEN_REPORTS = 0.1;

typedef struct Pool Pool;

typedef struct {
    RunRecord record;
    Diagnostics error; /* empty unless it failed */
    bool is_ready;
} FinishedRun;

typedef struct {
    alignas(CACHE_LINE) RunSink sink;
    Pacer pacer;
    Pool *pool;
    PoolRun own;
    size_t index; /* of the run under way */
    RunRecord record;
    atomic_int parts_done;
    pthread_t thread;
} Worker;

struct Pool {
    const Plan *plan;
    const Execution *execution;
    const RunId *runs;
    PoolClient *client;
    Worker *workers; /* the first is the calling thread */
    size_t worker_count, most_waiting;
    double next_report;

    /* Changed only under the lock. */
    atomic_size_t head, end; /* a failure brings the end forward */
    size_t claimed, finished, busy, held_bytes;
    FinishedRun *waiting; /* a ring, from the head on */
    bool has_failed;
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

static bool is_stopped(const Pool *pool)
{
    return pool->execution->stop && *pool->execution->stop;
}

static bool is_wanted(const Worker *worker)
{
    return !is_stopped(worker->pool) && worker->index < worker->pool->end;
}

static bool report_is_due(const Worker *worker)
{
    const Pool *pool = worker->pool;
    return worker == pool->workers && pool->execution->monitor && pool->client->progress &&
           machine_seconds() >= pool->next_report;
}

/* Without the lock, since the monitor may be slow. */
static void report(Pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    size_t finished = pool->finished;
    double done = (double)finished;
    for (size_t i = 0; i < pool->worker_count; i++)
        done += (double)pool->workers[i].parts_done / PARTS_OF_RUN;
    pthread_mutex_unlock(&pool->lock);
    pool->next_report = machine_seconds() + SECONDS_BETWEEN_REPORTS;
    pool->client->progress(pool->client, finished, done);
}

/* With the lock. It wakes by itself too, since a signal that stops the pool cannot wake it. */
static void await_change(Worker *worker)
{
    Pool *pool = worker->pool;
    struct timespec limit = machine_deadline(SECONDS_BETWEEN_REPORTS);
    pthread_cond_timedwait(&pool->changed, &pool->lock, &limit);
    if (report_is_due(worker)) {
        pthread_mutex_unlock(&pool->lock);
        report(pool);
        pthread_mutex_lock(&pool->lock);
    }
}

static Worker *worker_of(Pacer *pacer)
{
    return (Worker *)((char *)pacer - offsetof(Worker, pacer));
}

static bool may_go_on(Pacer *pacer, const Run *run)
{
    Worker *worker = worker_of(pacer);
    if (worker->pool->execution->monitor) {
        double part = fmin(run_clock(run) / run_control(run).length, 1);
        atomic_store_explicit(&worker->parts_done, (int)(PARTS_OF_RUN * part),
                              memory_order_relaxed);
        if (report_is_due(worker))
            report(worker->pool);
    }
    return is_wanted(worker);
}

static void observe(RunSink *sink, const Observation *observation)
{
    Worker *worker = (Worker *)sink;
    const PoolClient *client = worker->pool->client;
    if (client->observe)
        client->observe(client, &worker->record, observation);
    else
        record_observe(&worker->record, worker->pool->plan, observation);
}

static void pass_lines(const Pool *pool, WrittenLines *lines)
{
    const char *line = lines->text.text;
    for (size_t i = 0; i < lines->units.count; i++) {
        size_t length = record_line_length(line);
        if (lines->units.items[i] == STATE_PATH_UNIT)
            state_path_write(pool->execution->path, line, length);
        else
            pool->client->write(pool->client, lines->units.items[i], lines->first_serial++, line,
                                length);
        line += length;
    }
    lines->units.count = lines->text.length = 0;
}

static void pass_lines_in_turn(Pacer *pacer)
{
    Worker *worker = worker_of(pacer);
    Pool *pool = worker->pool;
    WrittenLines *lines = &worker->record.written;
    if (lines->text.length > MOST_HELD_BYTES) {
        pthread_mutex_lock(&pool->lock);
        while (pool->head != worker->index && is_wanted(worker))
            await_change(worker);
        pthread_mutex_unlock(&pool->lock);
    }
    if (pool->head == worker->index)
        pass_lines(pool, lines);
}

static void write_line(RunSink *sink, int32_t unit, uint64_t serial, const WrittenField *fields,
                       size_t count)
{
    (void)serial;
    Worker *worker = (Worker *)sink;
    VECTOR_PUSH(&worker->record.written.units, unit);
    units_format_line(&worker->record.written.text, fields, count);
    if (worker->pool->client->write)
        pass_lines_in_turn(&worker->pacer);
}

static size_t record_bytes(const RunRecord *record)
{
    return record->written.text.length +
           (record->values.count + record->history.lengths.count) * sizeof(double);
}

/* With the lock. */
static void hand_over(Pool *pool)
{
    while (!pool->has_failed && pool->waiting[pool->head % pool->most_waiting].is_ready) {
        FinishedRun *finished = &pool->waiting[pool->head % pool->most_waiting];
        pool->held_bytes -= record_bytes(&finished->record);
        if (pool->client->write)
            pass_lines(pool, &finished->record.written);
        const Diagnostic *error = finished->error.list.items;
        pool->has_failed = error && !pool->client->outlives_failures;
        if (error)
            pool->client->fail(pool->client, &finished->record, error);
        else
            pool->client->take(pool->client, &finished->record);
        record_free(&finished->record);
        diagnostics_free(&finished->error);
        finished->is_ready = false;
        pool->head += !pool->has_failed;
    }
}

/* With the lock. */
static void deposit(Worker *worker, RunStatus status)
{
    Pool *pool = worker->pool;
    worker->parts_done = 0;
    pool->busy--;
    if (status == RUN_PAUSED || worker->index >= pool->end) {
        record_free(&worker->record);
    } else {
        if (status == RUN_FAILED && !pool->client->outlives_failures)
            pool->end = worker->index + 1;
        pool->finished++;
        pool->held_bytes += record_bytes(&worker->record);
        FinishedRun *finished = &pool->waiting[worker->index % pool->most_waiting];
        *finished = (FinishedRun){.record = worker->record, .is_ready = true};
        if (status == RUN_FAILED)
            diagnostics_copy_one(&finished->error, run_error(worker->own.run));
        hand_over(pool);
    }
    pthread_cond_broadcast(&pool->changed);
}

/* With the lock. */
static bool claim(Worker *worker)
{
    Pool *pool = worker->pool;
    while (!is_stopped(pool) && pool->claimed < pool->end) {
        if (pool->claimed - pool->head < pool->most_waiting &&
            pool->held_bytes <= MOST_HELD_BYTES) {
            worker->index = pool->claimed++;
            pool->busy++;
            return true;
        }
        await_change(worker);
    }
    return false;
}

static RunStatus await_outside(Worker *worker, OutsideRun *outside)
{
    while (is_wanted(worker)) {
        if (outside->await(outside, SECONDS_BETWEEN_REPORTS, &worker->record))
            return RUN_FINISHED;
        if (report_is_due(worker))
            report(worker->pool);
    }
    return RUN_PAUSED;
}

static void prepare_run(Worker *worker)
{
    const Variant *variant = plan_variant(worker->pool->plan, worker->record.id.scenario);
    if (worker->own.variant != variant) {
        if (worker->own.run)
            run_free(worker->own.run);
        worker->own = (PoolRun){variant, run_new(variant->model, variant->layout)};
    }
    watch_run(worker->own.run, worker->pool->execution->watcher);
}

static RunStatus do_run(Worker *worker)
{
    const Pool *pool = worker->pool;
    const PoolClient *client = pool->client;
    worker->record = (RunRecord){.id = pool->runs[worker->index]};
    OutsideRun *outside = pool->execution->outside;
    if (outside && is_same_run(outside->id, worker->record.id))
        return await_outside(worker, outside);
    prepare_run(worker);
    RunSetup setup = client->set_up(client, worker->record.id);
    setup.sink = &worker->sink;
    Sampling sampling = {.history = !client->observe,
                         .plots = !client->observe && pool->execution->samples_plots,
                         .path = client->write ? pool->execution->path : NULL};
    replication_do(pool->plan, worker->own.run, &setup, pool->execution->changes, sampling,
                   &worker->pacer, &worker->record);
    return run_status(worker->own.run);
}

static void *work(void *argument)
{
    Worker *worker = argument;
    Pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    while (claim(worker)) {
        pthread_mutex_unlock(&pool->lock);
        RunStatus status = do_run(worker);
        pthread_mutex_lock(&pool->lock);
        deposit(worker, status);
    }
    while (worker == pool->workers && pool->busy)
        await_change(worker);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Gives the number of workers, the caller too. Where the system refuses threads, fewer will do. */
static size_t start_threads(Pool *pool)
{
    size_t started = 1;
    while (started < pool->worker_count &&
           machine_start_thread(&pool->workers[started].thread, work, &pool->workers[started]))
        started++;
    return started;
}

static void make_workers(Pool *pool, size_t runs)
{
    const Execution *execution = pool->execution;
    size_t wanted = execution->threads > 0 ? (size_t)execution->threads : machine_usable_cores();
    pool->worker_count = execution->watcher ? 1 : least_size(least_size(wanted, runs), MAX_THREADS);
    pool->most_waiting = least_size(MOST_WAITING_PER_WORKER * pool->worker_count, runs);
    pool->waiting = memory_zeroed(pool->most_waiting, sizeof(FinishedRun));
    pool->workers = aligned_alloc(alignof(Worker), pool->worker_count * sizeof(Worker));
    if (!pool->workers)
        memory_exhausted();
    for (size_t i = 0; i < pool->worker_count; i++)
        pool->workers[i] = (Worker){.sink = {observe, pool->client->observe ? NULL : write_line},
                                    .pacer = {may_go_on, pass_lines_in_turn},
                                    .pool = pool};
    PoolMemory *memory = pool->client->memory;
    for (size_t i = 0; memory && memory->count && i < pool->worker_count; i++)
        pool->workers[i].own = memory->items[--memory->count];
}

void pool_memory_free(PoolMemory *memory)
{
    for (size_t i = 0; i < memory->count; i++)
        run_free(memory->items[i].run);
    VECTOR_FREE(memory);
}

static void clear_away(Pool *pool)
{
    for (size_t i = 0; i < pool->most_waiting; i++) {
        FinishedRun *finished = &pool->waiting[(pool->head + i) % pool->most_waiting];
        if (!finished->is_ready)
            continue;
        if (!finished->error.list.count && !pool->has_failed && pool->client->keep_early)
            pool->client->keep_early(pool->client, &finished->record);
        else
            record_free(&finished->record);
        diagnostics_free(&finished->error);
    }
    PoolMemory unkept = {0}, *memory = pool->client->memory ? pool->client->memory : &unkept;
    for (size_t i = 0; i < pool->worker_count; i++)
        if (pool->workers[i].own.run)
            VECTOR_PUSH(memory, pool->workers[i].own);
    pool_memory_free(&unkept);
    free(pool->workers);
    free(pool->waiting);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
}

ExperimentStatus pool_run(const Plan *plan, const Execution *execution, const RunId *runs,
                          size_t count, PoolClient *client)
{
    if (!count)
        return EXPERIMENT_DONE;
    Pool pool = {.plan = plan,
                 .execution = execution,
                 .runs = runs,
                 .client = client,
                 .next_report = machine_seconds() + SECONDS_BETWEEN_REPORTS,
                 .end = count};
    pthread_mutex_init(&pool.lock, NULL);
    pthread_cond_init(&pool.changed, NULL);
    make_workers(&pool, count);
    size_t started = start_threads(&pool);
    work(pool.workers);
    for (size_t i = 1; i < started; i++)
        pthread_join(pool.workers[i].thread, NULL);
    clear_away(&pool);
    if (pool.has_failed)
        return EXPERIMENT_FAILED;
    return pool.head == count ? EXPERIMENT_DONE : EXPERIMENT_STOPPED;
}
