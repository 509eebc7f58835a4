#include "ui/cli/data_loading.h"

#include "src/data/store.h"
#include "ui/cli/interrupts.h"
#include "ui/cli/progress.h"

/* The model is still being compiled, so there is nothing to keep or to report. */
static bool show_progress(void *bar, const char *name, double share)
{
    bool is_interrupted = *interrupts_catch();
    if (share < 1 && !is_interrupted)
        progress_bar_show(bar, share, name);
    else
        progress_bar_clear(bar);
    if (!is_interrupted)
        return true;
    status_complain("interrupted; no report is written");
    exit(STATUS_INTERRUPTED);
}

ExitStatus data_loading_around(Options *options, ExitStatus (*work)(const Options *options))
{
    BindingSet bindings = {options->model_path, options->bindings.items, options->bindings.count};
    DataStore *store = data_store_new(&bindings, options->share.count > 0);
    ProgressBar bar = {0};
    data_store_show_progress(store, &(DataProgress){show_progress, &bar});
    options->design.data = data_store_supply(store);
    ExitStatus status = work(options);
    options->design.data = NULL;
    data_store_let_go(store);
    return status;
}
