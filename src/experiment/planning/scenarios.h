/* The scenarios that a design and a model's $SCENARIOS and data sets come to. */
#ifndef SRC_EXPERIMENT_PLANNING_SCENARIOS_H
#define SRC_EXPERIMENT_PLANNING_SCENARIOS_H

#include "src/experiment/planning/plan.h"

/* Fills in the plan's factors, scenarios and their counts. */
bool scenarios_plan(Plan *plan, const Design *design, char **problem);

#endif
