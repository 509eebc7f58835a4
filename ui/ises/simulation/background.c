#include "ui/ises/simulation/background.h"

#include "src/experiment/experiment.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>

struct Background {
    Monitor monitor;
    Experiment *experiment;
    BackgroundWork work;
    Execution execution;
    pthread_t thread;
    bool has_thread;
    atomic_bool stop, is_done;
    ExperimentStatus status;
    pthread_mutex_t lock; /* of the headway */
    Headway headway;
};

static void note_progress(Monitor *monitor, const Progress *progress)
{
    Background *background = (Background *)monitor;
    pthread_mutex_lock(&background->lock);
    background->headway = (Headway){.is_in_pilots = progress->stage == STAGE_PILOTS,
                                    .is_adding_runs = progress->stage == STAGE_PRECISION,
                                    .finished = progress->finished,
                                    .planned = progress->planned,
                                    .fraction = progress->fraction,
                                    .seconds_left = progress->seconds_left};
    pthread_mutex_unlock(&background->lock);
}

static void *do_work(void *argument)
{
    Background *background = argument;
    background->status = (background->work == WORK_PILOTS ? experiment_prepare : experiment_run)(
        background->experiment, &background->execution);
    background->is_done = true;
    return NULL;
}

Background *background_start(Experiment *experiment, BackgroundWork work, int32_t threads)
{
    Background *background = memory_zeroed(1, sizeof *background);
    background->monitor.progress = note_progress;
    background->experiment = experiment;
    background->work = work;
    background->execution = (Execution){.threads = threads,
                                        .samples_plots = true,
                                        .monitor = &background->monitor,
                                        .stop = &background->stop};
    background->headway = (Headway){.is_in_pilots = work == WORK_PILOTS, .seconds_left = NAN};
    pthread_mutex_init(&background->lock, NULL);

    /* Signals are for the thread that waits on the terminal. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    background->has_thread = pthread_create(&background->thread, NULL, do_work, background) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!background->has_thread)
        do_work(background);
    return background;
}

bool background_is_done(const Background *background)
{
    return background->is_done;
}

Headway background_headway(Background *background)
{
    pthread_mutex_lock(&background->lock);
    Headway headway = background->headway;
    pthread_mutex_unlock(&background->lock);
    return headway;
}

Ending background_end(Background *background)
{
    background->stop = true;
    if (background->has_thread)
        pthread_join(background->thread, NULL);
    ExperimentStatus status = background->status;
    pthread_mutex_destroy(&background->lock);
    free(background);
    return status == EXPERIMENT_DONE     ? ENDED_DONE
           : status == EXPERIMENT_FAILED ? ENDED_FAILED
                                         : ENDED_STOPPED;
}
