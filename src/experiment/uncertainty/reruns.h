/* One scenario, run again on each resample. Each run is paired with one that has the same random
   numbers and the original data, so that their difference has little luck in it. */
#ifndef SRC_EXPERIMENT_UNCERTAINTY_RERUNS_H
#define SRC_EXPERIMENT_UNCERTAINTY_RERUNS_H

#include "src/experiment/experiment.h"
#include "src/experiment/uncertainty/effects.h"
#include "src/experiment/uncertainty/resamples.h"
#include "src/stats/tally.h"

/* What the reruns of all the scenarios share. */
typedef struct {
    const Plan *plan;
    const Experiment *experiment; /* which gives each run's setup */
    const Resamples *resamples;
    const Execution *execution;
    int32_t runs_each; /* of a resample; it is even */
    int64_t finished;
    double start_seconds;
} RerunPlan;

/* Over all the scenarios. */
int64_t reruns_planned(const RerunPlan *plan);

typedef struct {
    Movement *movements; /* for each slot, one for each resample */
    Tally *originals;    /* for each slot, of the runs on the original data */
    Tally *resampled;    /* and of the others */
    int32_t overloaded; /* resamples with a queue that keeps growing, where the original has none */
    int32_t failed;     /* runs */
    Diagnostics failure; /* the first */
} Reruns;

/* False if it was stopped. Whatever it gives, free the reruns. */
bool reruns_do(RerunPlan *plan, int32_t scenario, Reruns *reruns);
void reruns_free(Reruns *reruns);

#endif
