#include "ui/ises/workspace/study/background.h"

#include "src/engine/structures/list.h"
#include "src/experiment/experiment.h"
#include "src/machine.h"
#include "ui/ises/workspace/job.h"
#include "ui/ises/workspace/study/watched.h"

#include <math.h>
#include <pthread.h>
#include <stddef.h>

struct Background {
    Monitor monitor;
    Experiment *experiment;
    bool is_only_pilots;
    Execution execution;
    Job *job; /* NULL if there could be no thread, and the work was done at once */
    atomic_bool stop;
    ExperimentStatus status;
    OutsideRun outside;
    bool awaits_watched;

    pthread_mutex_t lock; /* of all below */
    pthread_cond_t changed;
    Progress progress;
    RunRecord watched_record;
    bool has_watched_record;
};

static void note_progress(Monitor *monitor, const Progress *progress)
{
    Background *background = (Background *)monitor;
    pthread_mutex_lock(&background->lock);
    background->progress = *progress;
    pthread_mutex_unlock(&background->lock);
}

static bool await_watched(OutsideRun *outside, double seconds, RunRecord *record)
{
    Background *background = (Background *)((char *)outside - offsetof(Background, outside));
    struct timespec limit = machine_deadline(seconds);
    pthread_mutex_lock(&background->lock);
    if (!background->has_watched_record && !background->stop)
        pthread_cond_timedwait(&background->changed, &background->lock, &limit);
    bool has_come = background->has_watched_record;
    if (has_come) {
        *record = background->watched_record;
        background->watched_record = (RunRecord){0};
    }
    pthread_mutex_unlock(&background->lock);
    return has_come;
}

static void do_work(Job *job, void *argument)
{
    (void)job;
    Background *background = argument;
    background->status = (background->is_only_pilots ? experiment_prepare : experiment_run)(
        background->experiment, &background->execution);
}

Background *background_start(Experiment *experiment, BackgroundWork work)
{
    Background *background = memory_zeroed(1, sizeof *background);
    background->monitor.progress = note_progress;
    background->experiment = experiment;
    background->is_only_pilots = work.is_only_pilots;
    background->awaits_watched = work.watched != NULL;
    if (work.watched)
        background->outside = (OutsideRun){*work.watched, await_watched};
    background->execution = (Execution){.threads = work.threads,
                                        .samples_plots = true,
                                        .monitor = &background->monitor,
                                        .changes = work.changes,
                                        .outside = work.watched ? &background->outside : NULL,
                                        .most_taken = work.most_taken,
                                        .stop = &background->stop};
    background->progress =
        (Progress){.stage = work.is_only_pilots ? STAGE_PILOTS : STAGE_RUNS, .seconds_left = NAN};
    pthread_mutex_init(&background->lock, NULL);
    pthread_cond_init(&background->changed, NULL);

    background->job = job_start(do_work, background);
    if (!background->job) {
        background->execution.outside = NULL;
        background->awaits_watched = false;
        do_work(NULL, background);
    }
    return background;
}

bool background_awaits_watched(const Background *background)
{
    return background->awaits_watched;
}

void background_hand_over(Background *background, const RunRecord *record)
{
    RunRecord copy = record_copy(record);
    background->awaits_watched = false;
    pthread_mutex_lock(&background->lock);
    background->watched_record = copy;
    background->has_watched_record = true;
    pthread_cond_signal(&background->changed);
    pthread_mutex_unlock(&background->lock);
}

bool background_is_done(const Background *background)
{
    return !background->job || job_is_done(background->job);
}

Progress background_progress(Background *background)
{
    pthread_mutex_lock(&background->lock);
    Progress progress = background->progress;
    pthread_mutex_unlock(&background->lock);
    return progress;
}

ExperimentStatus background_end(Background *background)
{
    pthread_mutex_lock(&background->lock);
    background->stop = true;
    pthread_cond_signal(&background->changed);
    pthread_mutex_unlock(&background->lock);
    if (background->job)
        job_end(background->job);
    ExperimentStatus status = background->status;
    record_free(&background->watched_record);
    pthread_cond_destroy(&background->changed);
    pthread_mutex_destroy(&background->lock);
    free(background);
    return status;
}
