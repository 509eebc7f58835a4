#include "ui/cli/modes/batch.h"

#include "src/experiment/experiment.h"
#include "ui/cli/runner.h"

static ExitStatus run_and_report(Runner *runner)
{
    const LoadedModel *loaded = runner->loaded;
    loaded->plan->needs_only_summaries = !delivery_lists_runs(runner->options->format);
    Experiment *experiment =
        experiment_new(loaded->plan, runner->delivery.units, &loaded->warnings);
    ExperimentStatus outcome = experiment_run(experiment, &runner->execution);
    Results *results = experiment_finish(experiment);
    ExitStatus status = runner_report(runner, outcome, (Report){.results = results});
    results_free(results);
    return status;
}

static ExitStatus run_batch(const Options *options)
{
    return runner_do(options, run_and_report);
}

static const Option BATCH = {.name = "batch",
                             .letter = 'b',
                             .help = "run the model and write a report",
                             .chooses_mode = true,
                             .group = TAKES_BATCH};

const Mode BATCH_MODE = {.synopsis = "-b MODEL [OPTION]...",
                         .options = &BATCH,
                         .option_count = 1,
                         .takes = TAKES_EXPERIMENT,
                         .run = run_batch};
