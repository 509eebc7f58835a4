#include "ui/cli/modes/merge.h"

#include "src/experiment/shards/merge.h"
#include "src/files/input_file.h"
#include "src/files/paths.h"
#include "ui/cli/delivery.h"
#include "ui/cli/interrupts.h"

#include <string.h>
#include <sys/stat.h>

#define MAX_SHARD_BYTES (4095 * MEBIBYTE)

typedef VECTOR(ShardFile) ShardFiles;
typedef VECTOR(Binding) Bindings;

static void read_shards(const Options *options, ShardFiles *files, Diagnostics *problems)
{
    for (size_t i = 0; i < options->operands.count; i++) {
        const char *path = options->operands.items[i];
        StringBuilder bytes = {0};
        char *problem = NULL;
        if (input_read(path, MAX_SHARD_BYTES, &bytes, &problem) == INPUT_OK)
            VECTOR_PUSH(files, (ShardFile){path, bytes.text, bytes.length});
        else
            diagnostics_add(problems, SEVERITY_ERROR, NO_SPAN, "%s", problem);
        if (options->output_path && path_same_file(path, options->output_path))
            diagnostics_add(problems, SEVERITY_ERROR, NO_SPAN,
                            "%s: the report would overwrite this shard", path);
        free(problem);
    }
}

/* A shard may come from anyone, so the folder that it names counts only if the model is there. */
static const char *model_path_of(const ShardOrigin *origin)
{
    struct stat file;
    Listing *listing = NULL;
    char *problem = NULL;
    if (strcmp(origin->model_path, "-") == 0 || stat(origin->model_path, &file) != 0 ||
        !S_ISREG(file.st_mode) ||
        input_model_listing(origin->model_path, &listing, &problem) != INPUT_OK) {
        free(problem);
        return NULL;
    }
    bool is_same = strcmp(listing->text, origin->listing->text) == 0;
    listing_free(listing);
    return is_same ? origin->model_path : NULL;
}

static bool is_written(const Model *model, int32_t number)
{
    for (int32_t i = 0; i < model->unit_count; i++)
        if (model->units[i].number == number)
            return model->units[i].is_written;
    return false;
}

/* Likewise, a file that a shard binds is written only within the working folder. */
static bool add_stored_binding(const Model *model, Binding binding, Bindings *bindings)
{
    for (size_t i = 0; i < bindings->count; i++)
        if (bindings->items[i].number == binding.number)
            return true;
    char *problem = NULL;
    if (is_written(model, binding.number))
        free(path_confine(NULL, binding.path, PATH_FOR_WRITING, &problem));
    if (!problem) {
        VECTOR_PUSH(bindings, binding);
        return true;
    }
    status_complain(
        "the shards bind unit %d to %s, which a merge writes only if it too is given --file "
        "%d=%s",
        binding.number, binding.path, binding.number, binding.path);
    free(problem);
    return false;
}

static ExitStatus report(const Options *options, Merger *merger, const Bindings *bindings,
                         Diagnostics *problems)
{
    const atomic_bool *interrupted = interrupts_catch();
    Delivery delivery;
    ExitStatus status = delivery_open(&delivery, options, merger->model,
                                      (UnitSetup){.model_path = model_path_of(&merger->origin),
                                                  .bindings = bindings->items,
                                                  .binding_count = bindings->count});
    Results *results = NULL;
    if (status == STATUS_DONE) {
        cli_print_diagnostics(merger->origin.listing, &merger->warnings, 0);
        merger->plan->needs_only_summaries = !delivery_lists_runs(options->format);
        results = merge_run(merger, delivery.units, problems);
        status = *interrupted ? STATUS_INTERRUPTED : STATUS_USAGE;
    }
    if (results && status != STATUS_INTERRUPTED) {
        fflush(stdout);
        cli_print_diagnostics(merger->origin.listing, &results->warnings,
                              merger->warnings.list.count);
        status = delivery_report(&delivery, options, (Report){.results = results});
    }
    results_free(results);
    delivery_close(&delivery);
    return status;
}

static ExitStatus bind_and_report(const Options *options, Merger *merger, Diagnostics *problems)
{
    Bindings bindings = {0};
    for (size_t i = 0; i < options->bindings.count; i++)
        VECTOR_PUSH(&bindings, options->bindings.items[i]);
    bool are_bound = true;
    for (size_t i = 0; are_bound && i < merger->origin.bindings.count; i++)
        are_bound = add_stored_binding(merger->model, merger->origin.bindings.items[i], &bindings);
    ExitStatus status = are_bound ? report(options, merger, &bindings, problems) : STATUS_USAGE;
    VECTOR_FREE(&bindings);
    return status;
}

static ExitStatus merge(const Options *options)
{
    if (!options->operands.count) {
        status_complain("--merge needs the files of the shards");
        return STATUS_USAGE;
    }
    ShardFiles files = {0};
    Diagnostics problems = {0};
    read_shards(options, &files, &problems);
    Merger *merger = merge_new(files.items, files.count, &problems);
    ExitStatus status = merger ? bind_and_report(options, merger, &problems) : STATUS_USAGE;
    for (size_t i = 0; i < problems.list.count; i++)
        status_complain("%s", problems.list.items[i].message);
    merge_free(merger);
    diagnostics_free(&problems);
    for (size_t i = 0; i < files.count; i++)
        free((char *)files.items[i].bytes);
    VECTOR_FREE(&files);
    return status;
}

static const Option MERGE = {
    .name = "merge", .help = "write one report from the shards named", .chooses_mode = true};

const Mode MERGE_MODE = {.synopsis = "--merge SHARD... [OPTION]...",
                         .options = &MERGE,
                         .option_count = 1,
                         .takes = TAKES_REPORT | TAKES_FULL | TAKES_JOBS | TAKES_FILES,
                         .operands = OPERAND_FILES,
                         .why_not_others = "since the shards carry the experiment's options",
                         .run = merge};
