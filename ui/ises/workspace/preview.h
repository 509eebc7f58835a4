/* A model as its first run would begin, to be shown while there is no run. */
#ifndef UI_ISES_WORKSPACE_PREVIEW_H
#define UI_ISES_WORKSPACE_PREVIEW_H

#include "src/engine/run/run.h"
#include "src/experiment/planning/design.h"

/* A zeroed one has no run. */
typedef struct {
    Run *run; /* NULL if the start fails, or is too much work for a glance */
    MeasureLayout *layout;
    Override *overrides;
} Preview;

/* The model is borrowed. Nothing is written. */
Preview preview_new(const Model *model, const Design *design);
void preview_free(Preview *preview);

#endif
