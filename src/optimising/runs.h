/* The replications that a search orders, done on the pool. */
#ifndef SRC_OPTIMISING_RUNS_H
#define SRC_OPTIMISING_RUNS_H

#include "src/experiment/judging/overload.h"
#include "src/experiment/running/pool.h"
#include "src/optimising/formulation.h"

typedef struct {
    bool is_known;
    int32_t
        scenario; /* of the formulation's plan; NO_INDEX if the model does not take the values */
    OverloadTally overload;
} RunDesign;

/* Start with the first three members, and zero the rest. Nothing that its runs write is kept. */
typedef struct {
    const Formulation *formulation;
    int32_t skipped_replications; /* so many streams are passed over */
    Diagnostics *failure;         /* gets the first error of a design, if it is empty */
    VECTOR(RunDesign) designs;    /* by an order's number */
    PoolMemory memory;
    Arena arena;
} DesignRuns;

void runs_free(DesignRuns *runs);

/* False if it was stopped. The monitor hears only how many of these runs are finished. */
bool runs_fulfil(DesignRuns *runs, const Execution *execution, Order *orders, size_t count);

/* Adds a row to the order's answer: the means over the observations of that plan's run. */
void runs_take_outputs(const Formulation *formulation, const Plan *plan, const RunRecord *record,
                       Order *order);

#endif
