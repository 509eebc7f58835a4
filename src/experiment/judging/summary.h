/* Estimates and their Student t intervals. */
#ifndef SRC_EXPERIMENT_JUDGING_SUMMARY_H
#define SRC_EXPERIMENT_JUDGING_SUMMARY_H

#include "src/experiment/results.h"

/* Goes through the values that a scenario's interval rests on: one for each run, or for each
   observation if there is one run. Start with `{.scenario = s, .slot = m}`. */
typedef struct {
    const Scenario *scenario;
    int32_t slot;
    size_t next;
    const RunObservation *from; /* the first observation behind the value */
    double value;
} ValueWalk;

/* False at the end. Values that are undefined are skipped. */
bool summary_next_value(ValueWalk *walk);

/* Of each observation, whatever its run. */
Tally summary_tally_observations(const Scenario *scenario, int32_t slot);
Summary summary_of_tally(const Tally *tally, double confidence);
Summary summary_of_slot(const Scenario *scenario, int32_t slot, double confidence);
/* Fills in every scenario's summaries from its observations. */
void summaries_make(Results *results);

#endif
