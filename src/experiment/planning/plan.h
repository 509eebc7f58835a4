/* A design fitted to a model: its scenarios, and the setup of each of their runs. */
#ifndef SRC_EXPERIMENT_PLANNING_PLAN_H
#define SRC_EXPERIMENT_PLANNING_PLAN_H

#include "src/engine/run/run.h"
#include "src/experiment/planning/design.h"

enum { LEAST_PRECISE_REPLICATIONS = 10, MAX_EXPERIMENT_OBSERVATIONS = 10000000 };

/* A scalar and the values that it takes in turn. */
typedef struct {
    const Scalar *scalar;
    const double *values;
    size_t count;
} Factor;

typedef struct {
    int32_t slot;
    double width;
    bool is_relative;
} Precision;

/* Read-only once made. A scenario is a data set at one combination of the factors' values; data
   sets vary slowest, and the last factor fastest. */
typedef struct {
    const Model *model; /* borrowed */
    MeasureLayout *layout;
    RunSetup setup; /* only its control, limits and shortcuts apply */
    bool finds_transient;
    int32_t replications; /* of every scenario; 0 for the runs that the model asks for */
    int32_t max_replications;
    double confidence;
    const Factor *factors;
    size_t factor_count;
    const Precision *precisions;
    size_t precision_count;
    const int32_t *compared; /* slots */
    size_t compared_count;
    int32_t combinations, scenario_count;
    const int32_t *queues; /* where a line can grow: queues, and facilities that may starve */
    size_t queue_count;
    const int32_t *runs_before; /* for each data set, and the end: the run before its added ones */
    Arena arena;
} Plan;

/* NULL if the design does not suit the model; for an unknown scalar or measure the problem suggests
   the nearest. The design need not outlive the plan. */
Plan *plan_new(const Design *design, const Model *model, char **problem);
/* Accepts NULL. */
void plan_free(Plan *plan);

/* Whether its runs can differ by chance. */
bool plan_is_random(const Plan *plan);

/* Scenarios count from 0, and replications from 1 with no upper end. */
typedef struct {
    int32_t scenario, replication;
} RunId;

static inline bool is_same_run(RunId one, RunId other)
{
    return one.scenario == other.scenario && one.replication == other.replication;
}

/* How many a scenario has, before any are added for precision. */
int32_t plan_replications(const Plan *plan, int32_t scenario);
/* What RUN gives. The model's own runs keep their numbers, and others come after them. */
int32_t plan_run_number(const Plan *plan, RunId id);
/* `overrides` needs room for the plan's `factor_count`, and is filled in the factors' order. The
   sink and the inputs are left to the caller. */
RunSetup plan_setup(const Plan *plan, RunId id, Override *overrides);

#endif
