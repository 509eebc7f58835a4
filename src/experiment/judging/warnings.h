/* Warnings that a figure may not mean what it seems to. */
#ifndef SRC_EXPERIMENT_JUDGING_WARNINGS_H
#define SRC_EXPERIMENT_JUDGING_WARNINGS_H

#include "src/experiment/planning/plan.h"
#include "src/experiment/results.h"

/* After summaries_make. */
void warnings_judge(Results *results, const Plan *plan);

#endif
