#include "ui/ises/workspace/study/background.h"

#include "src/engine/structures/list.h"
#include "src/experiment/experiment.h"
#include "src/machine.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>

struct Background {
    Monitor monitor;
    Experiment *experiment;
    bool is_only_pilots;
    Execution execution;
    pthread_t thread;
    bool has_thread;
    atomic_bool stop, is_done;
    ExperimentStatus status;
    Guest guest;
    bool awaits_guest;

    pthread_mutex_t lock; /* of all below */
    pthread_cond_t changed;
    Headway headway;
    RunRecord guest_record;
    bool has_guest_record;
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

static bool await_guest(Guest *guest, double seconds, RunRecord *record)
{
    Background *background = CONTAINER_OF(guest, Background, guest);
    struct timespec limit = machine_deadline(seconds);
    pthread_mutex_lock(&background->lock);
    if (!background->has_guest_record && !background->stop)
        pthread_cond_timedwait(&background->changed, &background->lock, &limit);
    bool has_come = background->has_guest_record;
    if (has_come) {
        *record = background->guest_record;
        background->guest_record = (RunRecord){0};
    }
    pthread_mutex_unlock(&background->lock);
    return has_come;
}

static void *do_work(void *argument)
{
    Background *background = argument;
    background->status = (background->is_only_pilots ? experiment_prepare : experiment_run)(
        background->experiment, &background->execution);
    background->is_done = true;
    return NULL;
}

Background *background_start(Experiment *experiment, BackgroundWork work)
{
    Background *background = memory_zeroed(1, sizeof *background);
    background->monitor.progress = note_progress;
    background->experiment = experiment;
    background->is_only_pilots = work.is_only_pilots;
    background->awaits_guest = work.guest != NULL;
    if (work.guest)
        background->guest = (Guest){*work.guest, await_guest};
    background->execution = (Execution){.threads = work.threads,
                                        .samples_plots = true,
                                        .monitor = &background->monitor,
                                        .changes = work.changes,
                                        .guest = work.guest ? &background->guest : NULL,
                                        .most_taken = work.most_taken,
                                        .stop = &background->stop};
    background->headway = (Headway){.is_in_pilots = work.is_only_pilots, .seconds_left = NAN};
    pthread_mutex_init(&background->lock, NULL);
    pthread_cond_init(&background->changed, NULL);

    /* Signals are for the thread that waits on the terminal. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    background->has_thread = pthread_create(&background->thread, NULL, do_work, background) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!background->has_thread) {
        background->execution.guest = NULL;
        background->awaits_guest = false;
        do_work(background);
    }
    return background;
}

bool background_awaits_guest(const Background *background)
{
    return background->awaits_guest;
}

void background_hand_over(Background *background, const RunRecord *record)
{
    RunRecord copy = record_copy(record);
    background->awaits_guest = false;
    pthread_mutex_lock(&background->lock);
    background->guest_record = copy;
    background->has_guest_record = true;
    pthread_cond_signal(&background->changed);
    pthread_mutex_unlock(&background->lock);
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
    pthread_mutex_lock(&background->lock);
    background->stop = true;
    pthread_cond_signal(&background->changed);
    pthread_mutex_unlock(&background->lock);
    if (background->has_thread)
        pthread_join(background->thread, NULL);
    ExperimentStatus status = background->status;
    record_free(&background->guest_record);
    pthread_cond_destroy(&background->changed);
    pthread_mutex_destroy(&background->lock);
    free(background);
    return status == EXPERIMENT_DONE     ? ENDED_DONE
           : status == EXPERIMENT_FAILED ? ENDED_FAILED
                                         : ENDED_STOPPED;
}
