/* How many replications it takes to reach a precision. */
#ifndef SRC_EXPERIMENT_JUDGING_PRECISION_H
#define SRC_EXPERIMENT_JUDGING_PRECISION_H

#include "src/experiment/planning/plan.h"
#include "src/experiment/results.h"

typedef struct {
    int32_t next;     /* to have before looking again; no more than now if it is done */
    int32_t expected; /* to have in the end */
} ReplicationsWanted;

ReplicationsWanted precision_wants(const Plan *plan, const Results *results, int32_t index);

/* After summaries_make: notes what was reached, and warns of what was not. */
void precisions_judge(Results *results, const Plan *plan);

#endif
