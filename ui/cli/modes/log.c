#include "ui/cli/modes/log.h"

#include "src/experiment/log/event_log.h"
#include "ui/cli/interrupts.h"
#include "ui/cli/runner.h"

static const Option LOG = {.name = "log",
                           .value = "FILE",
                           .help = "write each stay in a node here, as CSV",
                           .chooses_mode = true};

static OutputFile *open_log(Runner *runner, char **problem)
{
    Delivery *delivery = &runner->delivery;
    OutputFile *log = units_open_other(delivery->units, &delivery->files,
                                       options_text(runner->options, &LOG), problem);
    if (!log || output_stream(log) != stdout)
        return log;
    if (output_stream(delivery->output) == stdout) {
        *problem =
            memory_format("the log and the report cannot share standard output; give -o FILE");
        output_abandon(log);
        return NULL;
    }
    units_move_screen(delivery->units, stderr);
    interrupts_catch_closed_output();
    runner->execution.monitor = NULL;
    return log;
}

/* Like the files of WRITE, it is put in place only after the last run. */
static ExitStatus close_log(OutputFile *log, ExperimentStatus outcome)
{
    char *problem = NULL;
    bool is_standard = output_stream(log) == stdout;
    if (outcome == EXPERIMENT_DONE)
        return output_commit(log, &problem) ? STATUS_DONE
                                            : status_output_failure(is_standard, problem);
    output_abandon(log);
    if (!is_standard)
        status_caution(memory_format("the runs did not all end, so no log is written"));
    return STATUS_DONE;
}

static ExitStatus run_and_report(Runner *runner)
{
    char *problem = NULL;
    OutputFile *log = open_log(runner, &problem);
    if (!log)
        return status_usage_failure(problem);
    const LoadedModel *loaded = runner->loaded;
    Experiment *experiment =
        experiment_new(loaded->plan, runner->delivery.units, &loaded->warnings);
    ExperimentStatus outcome =
        event_log_run(experiment, loaded->plan, &runner->execution, output_stream(log));
    Results *results = experiment_finish(experiment);
    progress_bar_clear(&runner->bar);
    ExitStatus status = close_log(log, outcome);
    if (status == STATUS_DONE)
        status = runner_report(runner, outcome, (Report){.results = results});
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
