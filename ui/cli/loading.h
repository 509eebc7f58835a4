/* The model that the command line names: read, compiled, and fitted to the design. */
#ifndef UI_CLI_LOADING_H
#define UI_CLI_LOADING_H

#include "src/experiment/running/state_path.h"
#include "ui/cli/options.h"
#include "ui/status.h"

typedef struct {
    Listing *listing;
    Diagnostics warnings; /* the compiler's, which have been shown */
    Model *model;
    StatePath *path; /* with the plan, if --path is given */
    Plan *plan;      /* NULL until it is asked for */
} LoadedModel;

/* The text alone, or a complaint. */
ExitStatus loading_read(const Options *options, Listing **listing);
/* Each shows what is wrong, and whatever it gives, the loaded model must be freed. */
ExitStatus loading_compile(LoadedModel *loaded, const Options *options);
/* The same, and then the plan. */
ExitStatus loading_plan(LoadedModel *loaded, const Options *options);
void loading_free(LoadedModel *loaded);

#endif
