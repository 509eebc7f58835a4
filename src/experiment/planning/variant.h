/* The model as compiled for one set of values of its fixed constants, and what its runs measure. */
#ifndef SRC_EXPERIMENT_PLANNING_VARIANT_H
#define SRC_EXPERIMENT_PLANNING_VARIANT_H

#include "lang/model/measures.h"
#include "src/experiment/planning/design.h"

/* A value for a scalar or a cell, from --set, --sweep or $SCENARIOS. */
typedef Preset Parameter;

/* Read-only once made. */
typedef struct {
    const Model *model;
    const MeasureLayout *layout;
    RunControl control; /* the model's, with what the design overrides */
    bool is_random;     /* its runs can differ by chance */
    const int32_t
        *queues; /* where a line can grow: queues, and facilities that are shared or may starve */
    size_t queue_count;
    const int32_t *inflows; /* the sources whose transactions come over time, and not all at once */
    size_t inflow_count;
    const int32_t *runs_before; /* for each data set, and the end: the run before its added ones */
    const Subject *const *by_name; /* the layout's, sorted */
} Variant;

/* The model is borrowed, and all but the layout goes into the arena. NULL if the design does not
   suit the model. */
Variant *variant_new(const Design *design, const Model *model, Arena *arena, char **problem);
void variant_free(Variant *variant);

/* A measure, as one of the variants that have it holds it. */
typedef struct {
    const Variant *variant;
    int32_t slot;
} VariantMeasure;

/* Where this variant has the measure of the same name, or NO_INDEX. */
int32_t variant_slot(const Variant *variant, VariantMeasure measure);

/* How many runs the model itself asks for with that data. */
int32_t variant_own_runs(const Variant *variant, int32_t data_set);
/* What RUN gives. The model's own runs keep their numbers, and others come after them. */
int32_t variant_run_number(const Variant *variant, int32_t data_set, int32_t replication);

/* ` TELLERS=3, RATE=0.5`. */
void variant_add_parameters(StringBuilder *text, const Parameter *parameters, size_t count);

#endif
