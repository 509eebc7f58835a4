#include "ui/cli/batch.h"

#include "lang/compile.h"
#include "src/engine/trace.h"
#include "src/experiment/experiment.h"
#include "src/files/input_file.h"
#include "src/files/output_file.h"
#include "ui/cli/dot.h"

#include <errno.h>
#include <math.h>
#include <string.h>

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number)
{
    (void)signal_number;
    interrupted = 1;
}

/* The first signal lets unfinished files be cleared away; a second ends the program at once. */
static void catch_interrupts(void)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)SA_RESETHAND};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        struct sigaction before;
        if (sigaction(SIGNALS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &action, NULL);
    }
}

static ExitStatus file_failure(char *problem)
{
    complain("%s", problem);
    free(problem);
    return STATUS_USAGE;
}

static void print_diagnostics(const Source *source, const Diagnostics *diagnostics, size_t first)
{
    for (size_t i = first; i < diagnostics->list.count; i++) {
        StringBuilder text = {0};
        diagnostic_render(&text, source, &diagnostics->list.items[i]);
        fputs(text.text, stderr);
        string_free(&text);
    }
}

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
    char *line = move_describe(run, tracer->model, move);
    fprintf(stderr, "%s\n", line);
    free(line);
}

static bool choose_control(const Options *options, RunControl *control)
{
    if (options->length >= 0)
        control->length = options->length;
    if (options->transient >= 0)
        control->transient = options->transient;
    if (options->intervals != NOT_GIVEN)
        control->intervals = (int32_t)options->intervals;
    if (options->seed != NOT_GIVEN)
        control->seed = (uint64_t)options->seed;
    if (control->transient > 0 && control->transient >= control->length) {
        complain("the transient period (%g) must be shorter than the run (%g)", control->transient,
                 control->length);
        return false;
    }
    if (options->intervals > 1 && isinf(control->length)) {
        complain("--intervals needs a run length; give --length or $RUN-LENGTH");
        return false;
    }
    return true;
}

static bool find_factors(const Options *options, const Model *model, Factor *factors)
{
    double scenarios = model->data_set_count;
    for (size_t i = 0; i < options->settings.count; i++) {
        const Setting *setting = &options->settings.items[i];
        const Scalar *scalar = model_find_scalar(model, setting->name);
        if (!scalar) {
            complain("the model has no scalar '%s' to set or sweep", setting->name);
            return false;
        }
        for (size_t k = 0; k < i; k++) {
            if (factors[k].scalar == scalar) {
                complain("%s is set or swept twice", scalar->name);
                return false;
            }
        }
        factors[i] = (Factor){scalar, setting->values.items, setting->values.count};
        scenarios *= (double)setting->values.count;
    }
    if (scenarios > MAX_COMBINATIONS) {
        complain("%.0f scenarios are too many; the most is %d", scenarios, MAX_COMBINATIONS);
        return false;
    }
    return true;
}

/* Ends `output`. */
static ExitStatus deliver(const Results *results, ReportFormat format, OutputFile *output,
                          Units *units)
{
    char *problem = NULL;
    if (!report_write(output_stream(output), results, format))
        problem = memory_format("the report cannot be written: %s", strerror(errno));
    if (problem || !units_commit(units, &problem)) {
        output_abandon(output);
        return file_failure(problem);
    }
    return output_commit(output, &problem) ? STATUS_DONE : file_failure(problem);
}

static ExitStatus run_and_report(const Options *options, const Plan *plan, Diagnostics *warnings)
{
    char *problem = NULL;
    OutputFile *output = output_open(options->output_path ? options->output_path : "-", &problem);
    if (!output)
        return file_failure(problem);

    size_t printed = warnings->list.count;
    Results *results = NULL;
    ExperimentStatus outcome = experiment_run(plan, warnings, &results);
    fflush(stdout);
    print_diagnostics(plan->model->source, &results->warnings, printed);

    ExitStatus status = STATUS_RUN_ERROR;
    if (outcome == EXPERIMENT_DONE)
        status = deliver(results, options->format, output, plan->units);
    else
        output_abandon(output);
    if (outcome == EXPERIMENT_STOPPED) {
        complain("interrupted; no report is written");
        status = STATUS_INTERRUPTED;
    }
    results_free(results);
    return status;
}

static ExitStatus run_plan(const Options *options, Plan plan, Diagnostics *warnings)
{
    const Model *model = plan.model;
    Tracer tracer = {{trace_move}, model, model->trace_from, model->trace_to};
    if (options->traced) {
        tracer.from = options->trace_from;
        tracer.to = options->trace_to;
    }
    if (options->traced || model->traced)
        plan.watcher = &tracer.watcher;

    UnitSetup files = {.model_path = options->model_path,
                       .report_path = options->output_path,
                       .bindings = options->bindings.items,
                       .binding_count = options->bindings.count,
                       .screen = options->format == REPORT_TEXT ? stdout : stderr};
    char *problem = NULL;
    catch_interrupts();
    plan.units = units_open(model, &files, &problem);
    if (!plan.units)
        return file_failure(problem);
    ExitStatus status = run_and_report(options, &plan, warnings);
    units_free(plan.units);
    return status;
}

static ExitStatus use_model(const Options *options, const Model *model, Diagnostics *warnings)
{
    const char *no_shortcuts = getenv("SIMNET_NO_SHORTCUTS");
    Factor *factors = memory_zeroed(options->settings.count, sizeof *factors);
    Plan plan = {.model = model,
                 .setup = run_default_setup(model),
                 .replications = (int32_t)options->replications,
                 .factors = factors,
                 .factor_count = options->settings.count,
                 .confidence = options->confidence,
                 .samples_plots = REPORT_FORMAT_INFO[options->format].needs_plots,
                 .stop = &interrupted};
    plan.setup.max_transactions = options->max_transactions;
    plan.setup.max_steps = options->max_steps;
    plan.setup.without_shortcuts = no_shortcuts && strcmp(no_shortcuts, "1") == 0;

    ExitStatus status = STATUS_USAGE;
    if (choose_control(options, &plan.setup.control) && find_factors(options, model, factors))
        status = options->action == ACTION_BATCH ? run_plan(options, plan, warnings) : STATUS_DONE;
    free(factors);
    return status;
}

static Model *compile(const Options *options, const Source *source, Diagnostics *diagnostics)
{
    Arena arena = {0};
    const char **names = ARENA_NEW(&arena, const char *, options->settings.count);
    for (size_t i = 0; i < options->settings.count; i++)
        names[i] = options->settings.items[i].name;
    CompileOptions supplied = {.preset_scalars = names,
                               .preset_count = options->settings.count,
                               .length_given = options->length > 0};
    Model *model = compile_model(source, &supplied, diagnostics);
    arena_free(&arena);
    return model;
}

ExitStatus batch_main(const Options *options)
{
    Source *source = NULL;
    char *problem = NULL;
    InputStatus input = input_model_source(options->model_path, &source, &problem);
    if (input != INPUT_OK) {
        ExitStatus status = file_failure(problem);
        return input == INPUT_NOT_TEXT ? STATUS_MODEL_ERROR : status;
    }
    Diagnostics diagnostics = {0};
    Model *model = compile(options, source, &diagnostics);
    print_diagnostics(source, &diagnostics, 0);
    ExitStatus status = STATUS_MODEL_ERROR;
    if (model) {
        status = options->dot ? dot_main(options, model) : use_model(options, model, &diagnostics);
        model_free(model);
    }
    diagnostics_free(&diagnostics);
    source_free(source);
    return status;
}
