/* A design fitted to a model: its scenarios, and the setup of each of their runs. */
#ifndef SRC_EXPERIMENT_PLANNING_PLAN_H
#define SRC_EXPERIMENT_PLANNING_PLAN_H

#include "src/experiment/planning/variant_set.h"

enum { LEAST_PRECISE_REPLICATIONS = 10, MAX_EXPERIMENT_OBSERVATIONS = 10000000 };

/* A scalar or a cell, and the values that it takes in turn. */
typedef struct {
    const char *name;
    Span span;
    const double *values;
    size_t count;
} Factor;

typedef struct {
    int32_t measure; /* its number in the plan's variants */
    double width;
    bool is_relative;
} Precision;

typedef struct {
    const char *name; /* from $SCENARIOS, or NULL */
    int32_t data_set;
    VariantSetting setting;
} PlannedScenario;

/* Read-only while any run is under way. Scenarios go by data set, then by name, then by the
   factors' values, of which the last varies fastest. A combination is all but the data set. */
typedef struct {
    const Model *model;          /* the first scenario's */
    const MeasureLayout *layout; /* likewise */
    VariantSet *variants;
    RunSetup setup; /* its limits and shortcuts apply to all; its control is the first scenario's */
    bool finds_transient;
    int32_t replications; /* of every scenario; 0 for the runs that the model asks for */
    int32_t max_replications;
    bool needs_only_summaries; /* so the values of single runs may be forgotten */
    double confidence;
    const Factor *factors;
    size_t factor_count;
    const Precision *precisions;
    size_t precision_count;
    const int32_t *compared; /* measures' numbers */
    size_t compared_count;
    int32_t combinations, scenario_count;
    VECTOR(PlannedScenario) scenarios; /* with any that were added, after `scenario_count` */
    Arena arena;
} Plan;

/* NULL if the design does not suit the model; for an unknown name the problem suggests the nearest.
   The model is borrowed, and the design need not outlive the plan. */
Plan *plan_new(const Design *design, const Model *model, char **problem);
/* Accepts NULL. */
void plan_free(Plan *plan);

/* Adds one that is like the first but for those parameters, and gives its index, or NO_INDEX. It is
   for whoever uses the pool directly: an experiment leaves it out. */
int32_t plan_add_scenario(Plan *plan, const Parameter *parameters, size_t count, char **problem);

static inline const Variant *plan_variant(const Plan *plan, int32_t scenario)
{
    return plan->scenarios.items[scenario].setting.variant;
}

/* Where a scenario has the measure of that number, or NO_INDEX. */
int32_t plan_slot(const Plan *plan, int32_t scenario, int32_t measure);

/* Scenarios count from 0, and replications from 1 with no upper end. */
typedef struct {
    int32_t scenario, replication;
} RunId;

static inline bool is_same_run(RunId one, RunId other)
{
    return one.scenario == other.scenario && one.replication == other.replication;
}

/* How many a scenario has, before any are added for precision. */
int32_t plan_replications(const Plan *plan, int32_t scenario);
/* What RUN gives. */
int32_t plan_run_number(const Plan *plan, RunId id);
/* The sink and the inputs are left to the caller. */
RunSetup plan_setup(const Plan *plan, RunId id);

#endif
