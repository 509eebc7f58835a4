/* What the command line asks of the environment's runs. */
#ifndef UI_ISES_WORKSPACE_SETTINGS_H
#define UI_ISES_WORKSPACE_SETTINGS_H

#include "src/experiment/planning/design.h"
#include "src/experiment/running/units.h"

typedef struct {
    const Design *design;
    const Binding *bindings;
    size_t binding_count;
    int32_t threads; /* 0 for all cores */
} ExperimentSettings;

#endif
