/* Results in the making, from the records of runs. */
#ifndef SRC_EXPERIMENT_GATHERING_H
#define SRC_EXPERIMENT_GATHERING_H

#include "src/experiment/judging/notices.h"
#include "src/experiment/running/record.h"

typedef struct {
    const Plan *plan;
    Results *results; /* as yet without summaries */
    NoticeLog notices;
    Diagnostics failure; /* empty, or the run-time error */
} Gathering;

/* `warnings` may be NULL. */
Gathering gathering_new(const Plan *plan, const Diagnostics *warnings);
Gathering gathering_copy(const Gathering *gathering);
void gathering_free(Gathering *gathering);

/* A scenario's records come in the order of their replications. */
void gathering_add(Gathering *gathering, const RunRecord *record);
void gathering_fail(Gathering *gathering, const RunRecord *record, const Diagnostic *error);

/* Ends the gathering. The results are partial if fewer than `planned` runs finished. */
Results *gathering_close(Gathering *gathering, int64_t planned);

#endif
