#include "ui/cli/modes/batch.h"

#include "src/debug/profile.h"
#include "src/engine/inspection/trace.h"
#include "src/experiment/shards/shard.h"
#include "src/files/input_file.h"
#include "ui/cli/delivery.h"
#include "ui/cli/interrupts.h"
#include "ui/cli/modes/dot.h"
#include "ui/cli/progress.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Watcher watcher;
    const Model *model;
    double from, to;
} Tracer;

static void trace_move(Watcher *watcher, const Run *run, const Move *move)
{
    const Tracer *tracer = (const Tracer *)watcher;
    if (run_clock(run) < tracer->from || run_clock(run) > tracer->to)
        return;
    char *line = trace_describe(run, tracer->model, move);
    fprintf(stderr, "%s\n", line);
    free(line);
}

typedef struct {
    const Options *options;
    const Plan *plan;
    const Diagnostics *warnings; /* the compiler's */
    Delivery delivery;
    Execution execution;
    ProgressBar bar;
} Batch;

static ExitStatus interrupted(const Batch *batch)
{
    status_complain("interrupted; no %s is written",
                    batch->options->share.count ? "shard" : "report");
    return STATUS_INTERRUPTED;
}

static ExitStatus write_shard(Batch *batch)
{
    Delivery *delivery = &batch->delivery;
    FILE *out = output_stream(delivery->output);
    if (isatty(fileno(out))) {
        status_complain("a shard is not text; write it to a file with -o FILE");
        return STATUS_USAGE;
    }
    Results *results = NULL;
    ExperimentStatus outcome =
        shard_run(&batch->options->design, batch->plan, &delivery->files, delivery->units,
                  batch->options->share, &batch->execution, out, &results);
    progress_bar_clear(&batch->bar);
    if (outcome == EXPERIMENT_DONE)
        return delivery_commit(delivery);
    if (outcome == EXPERIMENT_STOPPED)
        return interrupted(batch);
    cli_print_diagnostics(batch->plan->model->listing, &results->warnings, 0);
    results_free(results);
    return STATUS_RUN_ERROR;
}

static ExitStatus report(Batch *batch, ExperimentStatus outcome, const Results *results)
{
    /* Only someone at the keyboard has asked for less than the whole. */
    if (outcome == EXPERIMENT_STOPPED && (!results->runs_finished || !interrupt_was_typed()))
        return interrupted(batch);
    fflush(stdout);
    cli_print_diagnostics(batch->plan->model->listing, &results->warnings,
                          batch->warnings->list.count);
    if (outcome == EXPERIMENT_FAILED)
        return STATUS_RUN_ERROR;
    ExitStatus status = delivery_report(&batch->delivery, results, batch->options->format);
    if (status != STATUS_DONE || outcome == EXPERIMENT_DONE)
        return status;
    status_complain("interrupted; the report is partial, with %" PRId64 " of %" PRId64 " runs",
                    results->runs_finished, results->runs_planned);
    return STATUS_INTERRUPTED;
}

static ExitStatus write_report(Batch *batch)
{
    Experiment *experiment = experiment_new(batch->plan, batch->delivery.units, batch->warnings);
    ExperimentStatus outcome = experiment_run(experiment, &batch->execution);
    progress_bar_clear(&batch->bar);
    Results *results = experiment_finish(experiment);
    ExitStatus status = report(batch, outcome, results);
    results_free(results);
    return status;
}

static ExitStatus run_plan(const Options *options, const Plan *plan, const Diagnostics *warnings)
{
    const Model *model = plan->model;
    Batch batch = {.options = options,
                   .plan = plan,
                   .warnings = warnings,
                   .execution = {.threads = options->threads,
                                 .samples_plots = REPORT_FORMAT_INFO[options->format].needs_plots,
                                 .stop = interrupts_catch()}};
    Tracer tracer = {{trace_move}, model, model->trace_from, model->trace_to};
    if (options->traced) {
        tracer.from = options->trace_from;
        tracer.to = options->trace_to;
    }
    if (options->traced || model->traced)
        batch.execution.watcher = &tracer.watcher;
    Profile *profile = options->profiled ? profile_new(model, batch.execution.watcher) : NULL;
    if (profile)
        batch.execution.watcher = profile_watcher(profile);

    UnitSetup files = {.model_path = options->model_path,
                       .bindings = options->bindings.items,
                       .binding_count = options->bindings.count,
                       .skips_writing = options->share.count > 0};
    ExitStatus status = delivery_open(&batch.delivery, options, model, files);
    if (status == STATUS_DONE) {
        for (int32_t i = 0; i < model->unit_count; i++)
            if (units_inputs(batch.delivery.units)[i])
                status_caution(data_file_caution(units_inputs(batch.delivery.units)[i]));
        /* The bar would break up the lines of a trace or of WRITE. */
        if (!batch.execution.watcher && !units_write_to_terminal(batch.delivery.units))
            batch.execution.monitor = progress_bar_start(&batch.bar);
        status = options->share.count ? write_shard(&batch) : write_report(&batch);
        if (profile)
            profile_print(profile, stderr);
    }
    profile_free(profile);
    delivery_close(&batch.delivery);
    return status;
}

static ExitStatus use_model(const Options *options, const Model *model, const Diagnostics *warnings)
{
    char *problem = NULL;
    Plan *plan = plan_new(&options->design, model, &problem);
    if (plan && options->share.count)
        status_caution(schedule_share_caution(plan, options->share));
    ExitStatus status = STATUS_DONE;
    if (!plan) {
        status = status_usage_failure(problem);
    } else if (options->action == ACTION_BATCH) {
        const char *no_shortcuts = getenv("SIMNET_NO_SHORTCUTS");
        plan->setup.without_shortcuts = no_shortcuts && strcmp(no_shortcuts, "1") == 0;
        status = run_plan(options, plan, warnings);
    }
    plan_free(plan);
    return status;
}

ExitStatus batch_main(const Options *options)
{
    Listing *listing = NULL;
    char *problem = NULL;
    InputStatus input = input_model_listing(options->model_path, &listing, &problem);
    if (input != INPUT_OK) {
        ExitStatus status = status_usage_failure(problem);
        return input == INPUT_NOT_TEXT ? STATUS_MODEL_ERROR : status;
    }
    Diagnostics diagnostics = {0};
    Model *model = design_compile(&options->design, listing, &diagnostics);
    cli_print_diagnostics(listing, &diagnostics, 0);
    ExitStatus status = STATUS_MODEL_ERROR;
    if (model) {
        status = options->dot ? dot_main(options, model) : use_model(options, model, &diagnostics);
        model_free(model);
    }
    diagnostics_free(&diagnostics);
    listing_free(listing);
    return status;
}
