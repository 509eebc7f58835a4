/* Intervals that take in the error of the data behind SAMPLE and FIT, as well as that of the runs.
 */
#ifndef SRC_EXPERIMENT_UNCERTAINTY_UNCERTAINTY_H
#define SRC_EXPERIMENT_UNCERTAINTY_UNCERTAINTY_H

#include "src/experiment/experiment.h"

enum { UNCERTAINTY_MIN_RESAMPLES = 40, UNCERTAINTY_MAX_RESAMPLES = 100000 };

typedef struct {
    const char *title; /* of each SAMPLE and FIT that draws on these values */
    size_t count;
} UncertainInput;

/* It is in the arena of the results. */
typedef struct {
    const UncertainInput *inputs;
    size_t input_count;
    int32_t resamples;
    int64_t runs; /* beyond those of the results */
    /* For each scenario and slot, the shares of the variance that each input and then the runs
       cause. They are NaN where a measure does not vary. */
    const float *const *shares;
    /* For each comparison, an interval for each difference. */
    const UncertainInterval *const *differences;
} Uncertainty;

/* Reruns an experiment that is done, gives each scenario of its results `uncertain`, and judges
   their comparisons anew. 0 resamples are as many as the plan needs. NULL if it was stopped, which
   leaves the results as they were but for a warning. */
const Uncertainty *uncertainty_add(Results *results, const Plan *plan, const Experiment *experiment,
                                   int32_t resamples, const Execution *execution);

static inline const float *uncertainty_shares(const Uncertainty *uncertainty, size_t scenario,
                                              int32_t slot)
{
    return uncertainty->shares[scenario] + (size_t)slot * (uncertainty->input_count + 1);
}

#endif
