/* All the runs of a model: each data set, at each combination of the factors' values. */
#ifndef SRC_EXPERIMENT_EXPERIMENT_H
#define SRC_EXPERIMENT_EXPERIMENT_H

#include "src/engine/watch.h"
#include "src/experiment/results.h"
#include "src/experiment/units.h"

#include <signal.h>

/* A scalar and the values that it takes in turn. */
typedef struct {
    const Scalar *scalar;
    const double *values;
    size_t count;
} Factor;

typedef struct {
    const Model *model;
    RunSetup setup;       /* only its control, limits and shortcuts apply */
    int32_t replications; /* of every scenario; 0 for the runs that the model asks for */
    const Factor *factors;
    size_t factor_count;
    double confidence;
    bool samples_plots;
    Units *units;
    Watcher *watcher;                  /* or NULL */
    const volatile sig_atomic_t *stop; /* the experiment ends soon after this is set */
} Plan;

typedef enum { EXPERIMENT_DONE, EXPERIMENT_FAILED, EXPERIMENT_STOPPED } ExperimentStatus;

/* `*results` is always set, but holds only warnings unless the experiment is done. It takes over
   `warnings`, and adds those of the runs. On failure the run-time error is the last of them. */
ExperimentStatus experiment_run(const Plan *plan, Diagnostics *warnings, Results **results);

#endif
