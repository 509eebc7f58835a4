#include "ui/ises/workspace/preview.h"

#include <stdlib.h>

enum { MOST_STEPS = 200000, MOST_TRANSACTIONS = 100000 };

Preview preview_new(const Model *model, const Design *design)
{
    Preview preview = {.layout = measure_layout_new(model),
                       .overrides = memory_zeroed(design->settings.count, sizeof(Override))};
    RunSetup setup = run_default_setup(model);
    setup.max_steps = MOST_STEPS;
    setup.max_transactions = MOST_TRANSACTIONS;
    setup.overrides = preview.overrides;
    if (design->seed != NOT_GIVEN)
        setup.control.seed = (uint64_t)design->seed;
    for (size_t i = 0; i < design->settings.count; i++) {
        const Setting *setting = &design->settings.items[i];
        char *problem = NULL;
        Cell cell = model_find_cell(model, setting->name, &problem);
        if (cell != NO_CELL)
            preview.overrides[setup.override_count++] = (Override){cell, setting->values.items[0]};
        free(problem);
    }
    preview.run = preview.layout ? run_new(model, preview.layout) : NULL;
    if (!preview.run || run_start(preview.run, &setup) == RUN_FAILED)
        preview_free(&preview);
    return preview;
}

void preview_free(Preview *preview)
{
    if (preview->run)
        run_free(preview->run);
    if (preview->layout)
        measure_layout_free(preview->layout);
    free(preview->overrides);
    *preview = (Preview){0};
}
