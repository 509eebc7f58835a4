/* The scalars and cells that parameters name, each looked up only once. */
#ifndef SRC_EXPERIMENT_PLANNING_TARGETS_H
#define SRC_EXPERIMENT_PLANNING_TARGETS_H

#include "lang/base/vector.h"
#include "lang/model/model.h"

typedef struct {
    const char *spelling; /* as it was asked for */
    const char *name;     /* as the model has it */
    Span span;
    Cell cell; /* NO_CELL if the model has none of that name */
    bool is_fixed;
} Target;

/* Start with `{.model = model}`. It owns the names of its targets. */
typedef struct {
    const Model *model;
    VECTOR(Target) known;
    Arena arena;
} Targets;

Target targets_find(Targets *targets, const char *spelling);
/* Why there is none, with the nearest name. The caller frees it. */
char *targets_explain_absence(const Targets *targets, const char *spelling);
void targets_free(Targets *targets);

#endif
