#include "ui/cli/runner.h"

#include "src/engine/inspection/inspect.h"
#include "src/engine/inspection/trace.h"
#include "ui/cli/interrupts.h"

#include <inttypes.h>
#include <unistd.h>

static void trace_move(Watcher *watcher, const Run *run, const Move *move)
{
    const Tracer *tracer = (const Tracer *)watcher;
    if (run_clock(run) < tracer->from || run_clock(run) > tracer->to)
        return;
    char *line = trace_describe(run, inspect_model(run), move);
    fprintf(stderr, "%s\n", line);
    free(line);
}

static Watcher *start_watching(Runner *runner)
{
    const Options *options = runner->options;
    const Model *model = runner->loaded->plan->model;
    runner->tracer = (Tracer){{trace_move},
                              options->traced ? options->trace_from : model->trace_from,
                              options->traced ? options->trace_to : model->trace_to};
    Watcher *watcher = options->traced || model->traced ? &runner->tracer.watcher : NULL;
    if (!options->profiled)
        return watcher;
    runner->profile = profile_new(model, watcher);
    return profile_watcher(runner->profile);
}

static bool writes_only_to_screen(const Runner *runner)
{
    const Model *model = runner->loaded->plan->model;
    bool is_bound = runner->options->bindings.count > 0;
    for (int32_t i = 0; i < model->unit_count; i++)
        if (model->units[i].is_written &&
            (model->units[i].number || model->units[i].path || is_bound))
            return false;
    return output_stream(runner->delivery.output) == stdout;
}

FILE *runner_open_side_file(Runner *runner, const char *what, const char *path)
{
    FILE *stream = delivery_open_side_file(&runner->delivery, what, path);
    /* Whoever pipes it into `head` wants only a look, but a file is wanted whole. */
    interrupts_catch_closed_output(stream == stdout);
    if (stream && isatty(fileno(stream)))
        runner->execution.monitor = NULL;
    return stream;
}

static ExitStatus open_path(Runner *runner)
{
    FILE *stream = runner_open_side_file(runner, "path", runner->options->states_file);
    if (!stream)
        return STATUS_USAGE;
    state_path_begin(runner->loaded->path, stream);
    runner->execution.path = runner->loaded->path;
    return STATUS_DONE;
}

static void tell_of_unwritten_files(const Delivery *delivery)
{
    for (size_t i = 0; i < delivery->side_files.count; i++)
        if (output_stream(delivery->side_files.items[i].file) != stdout)
            status_caution(
                memory_format("the runs did not all end, so no %s is written; to see it as far "
                              "as it goes, give - as its file",
                              delivery->side_files.items[i].what));
}

ExitStatus runner_open(Runner *runner, const Options *options, const LoadedModel *loaded)
{
    const Model *model = loaded->plan->model;
    *runner =
        (Runner){.options = options,
                 .loaded = loaded,
                 .execution = {.threads = options->threads,
                               .samples_plots = REPORT_FORMAT_INFO[options->format].needs_plots,
                               .stop = interrupts_catch()}};
    UnitSetup files = {.model_path = options->model_path,
                       .bindings = options->bindings.items,
                       .binding_count = options->bindings.count,
                       .skips_writing = options->share.count > 0};
    ExitStatus status = delivery_open(&runner->delivery, options, model, files);
    if (status != STATUS_DONE)
        return status;
    const Units *units = runner->delivery.units;
    interrupts_catch_closed_output(writes_only_to_screen(runner));
    runner->execution.watcher = start_watching(runner);
    /* The bar would break up the lines of a trace or of WRITE. */
    if (!runner->execution.watcher && !units_write_to_terminal(units))
        runner->execution.monitor = progress_bar_start(&runner->bar);
    return loaded->path ? open_path(runner) : STATUS_DONE;
}

void runner_close(Runner *runner)
{
    if (runner->profile)
        profile_print(runner->profile, stderr);
    profile_free(runner->profile);
    delivery_close(&runner->delivery);
}

ExitStatus runner_do(const Options *options, ExitStatus (*work)(Runner *runner))
{
    LoadedModel loaded;
    ExitStatus status = loading_plan(&loaded, options);
    if (status == STATUS_DONE) {
        Runner runner;
        status = runner_open(&runner, options, &loaded);
        if (status == STATUS_DONE)
            status = work(&runner);
        runner_close(&runner);
    }
    loading_free(&loaded);
    return status;
}

ExitStatus runner_report(Runner *runner, ExperimentStatus outcome, Report report)
{
    const Results *results = report.results;
    progress_bar_clear(&runner->bar);
    if (outcome == EXPERIMENT_STOPPED && status_reader_has_gone() && !interrupt_was_typed())
        return STATUS_USAGE;
    if (outcome != EXPERIMENT_DONE)
        tell_of_unwritten_files(&runner->delivery);
    /* Only someone at the keyboard has asked for less than the whole. */
    if (outcome == EXPERIMENT_STOPPED && (!results->runs_finished || !interrupt_was_typed())) {
        status_complain("interrupted; no report is written");
        return STATUS_INTERRUPTED;
    }
    fflush(stdout);
    cli_print_diagnostics(runner->loaded->listing, &results->warnings,
                          runner->loaded->warnings.list.count);
    if (outcome == EXPERIMENT_FAILED)
        return STATUS_RUN_ERROR;
    ExitStatus status = delivery_report(&runner->delivery, runner->options, report);
    if (status != STATUS_DONE || outcome == EXPERIMENT_DONE)
        return status;
    status_complain("interrupted; the report is partial, with %" PRId64 " of %" PRId64 " runs",
                    results->runs_finished, results->runs_planned);
    return STATUS_INTERRUPTED;
}
