/* Whether a scenario's queues keep growing, from what little is kept of its runs. */
#ifndef SRC_EXPERIMENT_JUDGING_OVERLOAD_H
#define SRC_EXPERIMENT_JUDGING_OVERLOAD_H

#include "src/experiment/running/record.h"

/* A zeroed one has seen no run. */
typedef struct {
    double *trends;  /* as a Scenario has them */
    double *passing; /* through each queue, in all those runs */
    int32_t runs;
} OverloadTally;

void overload_add(OverloadTally *tally, Arena *arena, const Variant *variant,
                  const RunRecord *record);
/* 0 if none does, and else at least 1: the more, the faster they grow. */
double overload_degree(const OverloadTally *tally, const Variant *variant);

#endif
