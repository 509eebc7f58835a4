#include "ui/cli/modes/uncertainty.h"

#include "src/report/uncertainty/uncertainty_report.h"
#include "ui/cli/runner.h"

enum { UNCERTAINTY, RESAMPLES };

/* 0 if the text is not a fit number of them. */
static int32_t resamples_in(const char *text)
{
    char *end = NULL;
    long count = strtol(text, &end, 10);
    bool is_fit = !*end && count >= UNCERTAINTY_MIN_RESAMPLES && count <= UNCERTAINTY_MAX_RESAMPLES;
    return is_fit ? (int32_t)count : 0;
}

static bool check_resamples(Options *options, const Option *option, const char *text)
{
    (void)options;
    return resamples_in(text) || option_refuse(option, "a whole number from 40 to 100000", text);
}

static const Option OPTIONS[] = {
    [UNCERTAINTY] = {.name = "uncertainty",
                     .help = "take in the error of SAMPLE's and FIT's data",
                     .chooses_mode = true},
    [RESAMPLES] = {.name = "resamples",
                   .value = "N",
                   .help = "how many resamples of the data it takes",
                   .read = check_resamples},
};

static ExitStatus run_and_report(Runner *runner)
{
    const LoadedModel *loaded = runner->loaded;
    const char *resamples = options_text(runner->options, &OPTIONS[RESAMPLES]);
    Experiment *experiment =
        experiment_new(loaded->plan, runner->delivery.units, &loaded->warnings);
    ExperimentStatus outcome = experiment_run(experiment, &runner->execution);
    Results *results = experiment_results(experiment, NULL);
    const Uncertainty *uncertainty = NULL;
    if (outcome == EXPERIMENT_DONE) {
        uncertainty = uncertainty_add(results, loaded->plan, experiment,
                                      resamples ? resamples_in(resamples) : 0, &runner->execution);
        outcome = uncertainty ? EXPERIMENT_DONE : EXPERIMENT_STOPPED;
    }
    experiment_free(experiment);
    UncertaintyReport report =
        uncertainty_report_of(results, uncertainty, runner->options->is_full);
    ExitStatus status = runner_report(
        runner, outcome,
        (Report){.preface = uncertainty ? &report.preface : NULL, .results = results});
    results_free(results);
    return status;
}

static ExitStatus run_with_uncertainty(const Options *options)
{
    return runner_do(options, run_and_report);
}

const Mode UNCERTAINTY_MODE = {.options = OPTIONS,
                               .option_count = COUNT_OF(OPTIONS),
                               .takes = TAKES_EXPERIMENT | TAKES_BATCH,
                               .run = run_with_uncertainty};
