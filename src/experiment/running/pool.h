/* Runs done side by side on threads, and handed over in their order. */
#ifndef SRC_EXPERIMENT_RUNNING_POOL_H
#define SRC_EXPERIMENT_RUNNING_POOL_H

#include "src/experiment/running/execution.h"
#include "src/experiment/running/record.h"

/* The workers' runs, kept from one call to the next with the same plan. A zeroed one is empty. */
typedef struct {
    const Variant *variant;
    Run *run;
} PoolRun;
typedef VECTOR(PoolRun) PoolMemory;

void pool_memory_free(PoolMemory *memory);

/* Embed it at the start of a struct to give it state. */
typedef struct PoolClient PoolClient;
struct PoolClient {
    /* These two are called on any thread, at the same time as anything else. */
    RunSetup (*set_up)(const PoolClient *client, RunId id);
    void (*observe)(const PoolClient *client, RunRecord *record, const Observation *observation);

    /* These three are called on any thread, but one at a time and in the order of the runs. `write`
       gets each whole line ahead of its run's record; if NULL, the lines stay in the record. */
    void (*write)(PoolClient *client, int32_t unit, uint64_t serial, const char *line,
                  size_t length);
    void (*take)(PoolClient *client, const RunRecord *record);
    void (*fail)(PoolClient *client, const RunRecord *record, const Diagnostic *error);

    /* These two are called on the thread that asked. `done` counts parts of runs too. */
    void (*progress)(PoolClient *client, size_t finished, double done);
    /* After a stop, for each run that finished ahead of its turn. It then owns the record. */
    void (*keep_early)(PoolClient *client, RunRecord *record);

    bool outlives_failures; /* `fail` then stands in for `take`, and the runs go on */
    PoolMemory *memory;     /* or NULL */
};

/* Unless it outlives them, of several failures the client hears of the first in order, having taken
   all before it. Any member of the client may be NULL but `set_up`, `take` and `fail`. Without
   `observe`, observations go into the record whole; with it, the record is not given the run's
   lines, plots or history. */
ExperimentStatus pool_run(const Plan *plan, const Execution *execution, const RunId *runs,
                          size_t count, PoolClient *client);

#endif
