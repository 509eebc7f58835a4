#include "ui/cli/loading.h"

#include "src/files/input_file.h"
#include "ui/cli/delivery.h"

#include <string.h>

ExitStatus loading_read(const Options *options, Listing **listing)
{
    char *problem = NULL;
    InputStatus input = input_model_listing(options->model_path, listing, &problem);
    if (input == INPUT_OK)
        return STATUS_DONE;
    ExitStatus status = status_usage_failure(problem);
    return input == INPUT_NOT_TEXT ? STATUS_MODEL_ERROR : status;
}

/* The errors point into the model, which may be sound with its own values. */
static void blame_settings(const Design *design, const Listing *listing)
{
    if (!design->settings.count)
        return;
    Design own = *design;
    own.settings.count = 0;
    Diagnostics unshown = {0};
    Model *model = design_compile(&own, listing, &unshown);
    if (model)
        status_complain("the model has those errors only with the values of --set or --sweep");
    model_free(model);
    diagnostics_free(&unshown);
}

ExitStatus loading_compile(LoadedModel *loaded, const Options *options)
{
    *loaded = (LoadedModel){0};
    ExitStatus status = loading_read(options, &loaded->listing);
    if (status != STATUS_DONE)
        return status;
    loaded->model = design_compile(&options->design, loaded->listing, &loaded->warnings);
    cli_print_diagnostics(loaded->listing, &loaded->warnings, 0);
    if (loaded->model)
        return STATUS_DONE;
    blame_settings(&options->design, loaded->listing);
    return STATUS_MODEL_ERROR;
}

static bool plan_suits(LoadedModel *loaded, const Options *options, char **problem)
{
    if (options->profiled && variant_set_count(loaded->plan->variants) > 1)
        *problem =
            memory_format("--profile needs the same network in every run, and these scenarios "
                          "change a fixed constant; choose one with --set or --scenario");
    else if (options_include(options, TAKES_PATH) && options->share.count)
        *problem = memory_format("--path cannot be used with --shard");
    else if (options->states_file)
        loaded->path = state_path_new(loaded->plan, options->states_step, problem);
    else if (options->states_step > 0)
        *problem = memory_format("--path-step goes only with --path");
    return !*problem;
}

ExitStatus loading_plan(LoadedModel *loaded, const Options *options)
{
    ExitStatus status = loading_compile(loaded, options);
    if (status != STATUS_DONE)
        return status;
    char *problem = NULL;
    loaded->plan = plan_new(&options->design, loaded->model, &problem);
    if (!loaded->plan || !plan_suits(loaded, options, &problem))
        return status_usage_failure(problem);
    size_t shown = loaded->warnings.list.count;
    variant_set_add_warnings(loaded->plan->variants, &loaded->warnings);
    cli_print_diagnostics(loaded->listing, &loaded->warnings, shown);
    if (options->share.count)
        status_caution(rounds_share_caution(loaded->plan, options->share));
    const char *no_shortcuts = getenv("SIMNET_NO_SHORTCUTS");
    loaded->plan->setup.without_shortcuts = no_shortcuts && strcmp(no_shortcuts, "1") == 0;
    return STATUS_DONE;
}

void loading_free(LoadedModel *loaded)
{
    state_path_free(loaded->path);
    plan_free(loaded->plan);
    model_free(loaded->model);
    diagnostics_free(&loaded->warnings);
    if (loaded->listing)
        listing_free(loaded->listing);
}
