/* Warnings that a figure may not mean what it seems to. */
#ifndef SRC_EXPERIMENT_JUDGING_CAUTIONS_H
#define SRC_EXPERIMENT_JUDGING_CAUTIONS_H

#include "src/experiment/planning/plan.h"
#include "src/experiment/results.h"

/* After results_summarize. */
void results_add_cautions(Results *results, const Plan *plan);

#endif
