/* Work on a thread of its own, while the environment goes on answering. */
#ifndef UI_ISES_WORKSPACE_JOB_H
#define UI_ISES_WORKSPACE_JOB_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct Job Job;
typedef void JobWork(Job *job, void *context);

/* If there can be no thread, it gives NULL and nothing is done. */
Job *job_start(JobWork *work, void *context);
bool job_is_done(const Job *job);
/* Tells the work to stop if it is still going, waits for it, and frees the job. */
void job_end(Job *job);

/* For the work, which should return soon after this is set. */
const atomic_bool *job_stop_flag(const Job *job);

typedef struct {
    double fraction;
    char text[160];
} JobProgress;

/* The work says how far it has got, and any thread may ask. */
void job_set_progress(Job *job, double fraction, const char *text);
JobProgress job_progress(Job *job);

#endif
