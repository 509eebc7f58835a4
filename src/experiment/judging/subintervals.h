/* Subintervals that a model's schedules make unlike, so that they are no sample of one thing. */
#ifndef SRC_EXPERIMENT_JUDGING_SUBINTERVALS_H
#define SRC_EXPERIMENT_JUDGING_SUBINTERVALS_H

#include "src/experiment/results.h"

/* The first schedule that does so, or NULL. */
const StepSchedule *subintervals_unlike(const Scenario *scenario);
void subintervals_warn(Results *results);

#endif
