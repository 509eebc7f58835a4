#include "ui/cli/modes/log.h"

#include "src/experiment/log/event_log.h"
#include "ui/cli/runner.h"

static const Option LOG = {.name = "log",
                           .value = "FILE",
                           .help = "write each stay in a node here, as CSV",
                           .chooses_mode = true};

static ExitStatus run_and_report(Runner *runner)
{
    FILE *log = runner_open_side_file(runner, "log", options_text(runner->options, &LOG));
    if (!log)
        return STATUS_USAGE;
    const LoadedModel *loaded = runner->loaded;
    loaded->plan->needs_only_summaries = !delivery_lists_runs(runner->options->format);
    Experiment *experiment =
        experiment_new(loaded->plan, runner->delivery.units, &loaded->warnings);
    ExperimentStatus outcome = event_log_run(experiment, loaded->plan, &runner->execution, log);
    Results *results = experiment_finish(experiment);
    ExitStatus status = runner_report(runner, outcome, (Report){.results = results});
    results_free(results);
    return status;
}

static ExitStatus run_with_log(const Options *options)
{
    return runner_do(options, run_and_report);
}

const Mode LOG_MODE = {.options = &LOG,
                       .option_count = 1,
                       .takes = TAKES_EXPERIMENT | TAKES_BATCH,
                       .run = run_with_log};
