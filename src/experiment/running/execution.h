/* How to go about an experiment's runs. No number in the results depends on any of this, but for
   the changes by hand. */
#ifndef SRC_EXPERIMENT_RUNNING_EXECUTION_H
#define SRC_EXPERIMENT_RUNNING_EXECUTION_H

#include "src/engine/state/watch.h"
#include "src/experiment/running/changes.h"
#include "src/experiment/running/record.h"
#include "src/experiment/running/state_path.h"

#include <stdatomic.h>

enum { MAX_THREADS = 1024 };

typedef enum { STAGE_PILOTS, STAGE_RUNS, STAGE_PRECISION } Stage;

typedef struct {
    Stage stage;
    int64_t finished, planned; /* runs of this stage; under a precision the second is a guess */
    double fraction;           /* from 0 to 1, counting pilots and the runs under way */
    double seconds_left;       /* NaN if there is no telling */
    const char *note;          /* to show with it, or NULL */
} Progress;

/* Embed it at the start of a struct to give it state. */
typedef struct Monitor Monitor;
struct Monitor {
    /* Some ten times a second, and only on the thread that asked for the runs. */
    void (*progress)(Monitor *monitor, const Progress *progress);
};

/* A run that is being done elsewhere meanwhile. It keeps a thread idle, which leaves it a core.
   Embed it at the start of a struct to give it state. */
typedef struct OutsideRun OutsideRun;
struct OutsideRun {
    RunId id;
    /* Gives up the finished run's record, or false if there is none within that time. */
    bool (*await)(OutsideRun *outside, double seconds, RunRecord *record);
};

/* All may be left zero. */
typedef struct {
    int32_t threads; /* 0 for all cores */
    bool samples_plots;
    Watcher *watcher; /* it sees the runs in order, on the calling thread, but no pilots */
    Monitor *monitor;
    const StatePath *path; /* it gets the rows of the runs whose lines are written */
    const Changes *changes;
    OutsideRun *outside;
    size_t most_taken;       /* it stops once the experiment has so many runs */
    const atomic_bool *stop; /* any thread or a signal may set it; the runs end soon after */
} Execution;

typedef enum { EXPERIMENT_DONE, EXPERIMENT_FAILED, EXPERIMENT_STOPPED } ExperimentStatus;

#endif
