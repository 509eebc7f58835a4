#include "src/fitting/analyses.h"

#include "lang/base/bounds.h"
#include "src/machine.h"

#include <stdatomic.h>

typedef struct {
    const FitData *samples;
    Analysis *analyses;
    size_t count;
    atomic_size_t claimed, finished;
    atomic_bool is_stopped;
} Batch;

typedef struct {
    Batch *batch;
    const FitProgress *progress; /* of the calling thread alone */
} Worker;

static bool proceed(void *context, double share)
{
    const Worker *worker = context;
    Batch *batch = worker->batch;
    share = ((double)batch->finished + share) / (double)batch->count;
    if (worker->progress && !worker->progress->proceed(worker->progress->context, share))
        batch->is_stopped = true;
    return !batch->is_stopped;
}

static void *work(void *context)
{
    Batch *batch = ((Worker *)context)->batch;
    for (size_t i; !batch->is_stopped && (i = batch->claimed++) < batch->count; batch->finished++)
        analysis_make(batch->samples[i], &(FitProgress){proceed, context}, &batch->analyses[i]);
    return NULL;
}

bool analyses_make(const FitData *samples, size_t count, size_t threads,
                   const FitProgress *progress, Analysis *analyses)
{
    Batch batch = {.samples = samples, .analyses = analyses, .count = count};
    for (size_t i = 0; i < count; i++)
        analyses[i] = (Analysis){0};
    size_t wanted = least_size(threads ? threads : machine_usable_cores(), count), started = 0;
    pthread_t *helpers = memory_zeroed(wanted, sizeof *helpers);
    Worker helper = {&batch, NULL};
    while (started + 1 < wanted && machine_start_thread(&helpers[started], work, &helper))
        started++;
    work(&(Worker){&batch, progress});
    for (size_t i = 0; i < started; i++)
        pthread_join(helpers[i], NULL);
    free(helpers);
    for (size_t i = 0; i < count && batch.is_stopped; i++)
        analysis_free(&analyses[i]);
    return !batch.is_stopped;
}
