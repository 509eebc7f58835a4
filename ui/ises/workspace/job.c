#include "ui/ises/workspace/job.h"

#include "lang/base/memory.h"
#include "src/machine.h"

#include <pthread.h>

#include <stdio.h>
#include <stdlib.h>

struct Job {
    JobWork *work;
    void *context;
    pthread_t thread;
    atomic_bool stop, is_done;
    pthread_mutex_t lock; /* of the progress */
    JobProgress progress;
};

static void *do_work(void *argument)
{
    Job *job = argument;
    job->work(job, job->context);
    job->is_done = true;
    return NULL;
}

static void job_free(Job *job)
{
    pthread_mutex_destroy(&job->lock);
    free(job);
}

Job *job_start(JobWork *work, void *context)
{
    Job *job = memory_zeroed(1, sizeof *job);
    job->work = work;
    job->context = context;
    pthread_mutex_init(&job->lock, NULL);
    if (machine_start_thread(&job->thread, do_work, job))
        return job;
    job_free(job);
    return NULL;
}

bool job_is_done(const Job *job)
{
    return job->is_done;
}

void job_end(Job *job)
{
    job->stop = true;
    pthread_join(job->thread, NULL);
    job_free(job);
}

const atomic_bool *job_stop_flag(const Job *job)
{
    return &job->stop;
}

void job_set_progress(Job *job, double fraction, const char *text)
{
    pthread_mutex_lock(&job->lock);
    job->progress.fraction = fraction;
    snprintf(job->progress.text, sizeof job->progress.text, "%s", text);
    pthread_mutex_unlock(&job->lock);
}

JobProgress job_progress(Job *job)
{
    pthread_mutex_lock(&job->lock);
    JobProgress progress = job->progress;
    pthread_mutex_unlock(&job->lock);
    return progress;
}
