/* Finding the transient period from pilot runs. */
#ifndef SRC_EXPERIMENT_JUDGING_PILOTS_H
#define SRC_EXPERIMENT_JUDGING_PILOTS_H

#include "src/experiment/running/record.h"

enum { PILOTS = 10 };

/* Pilots have streams of their own, so where the runs are cut does not depend on what is in them.
 */
RunId pilot_id(int32_t scenario, int32_t pilot);
bool pilots_include(RunId id);
RunSetup pilot_setup(const Plan *plan, RunId id);

/* The mean, over a scenario's pilots, of each measure that can show a warm-up. A zeroed one is
 * empty. */
typedef struct {
    VECTOR(int32_t) slots;
    double *sums, *weights; /* a row of the slots for each step */
    double *ends;           /* of the steps */
    size_t steps;           /* that every pilot reached */
    int32_t pilots;
} PilotSeries;

void pilot_series_free(PilotSeries *series);
/* Keeps only those measures. */
void pilot_observe(const Variant *variant, RunRecord *record, const Observation *observation);
void pilot_series_add(PilotSeries *series, const Variant *variant, const RunRecord *record);
/* Leaves the series empty, for the next scenario. */
WarmUp pilot_series_judge(PilotSeries *series, const Variant *variant);

/* All scenarios observe the same period, or their counts could not be compared. It is the longest
   that any needs, but one that does not settle has a say only if none does. */
double pilots_common_transient(const WarmUp *warm_ups, int32_t count);

#endif
