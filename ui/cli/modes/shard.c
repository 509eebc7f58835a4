#include "ui/cli/modes/shard.h"

#include "src/experiment/shards/shard.h"
#include "ui/cli/runner.h"

#include <unistd.h>

static ExitStatus write_shard(Runner *runner)
{
    Delivery *delivery = &runner->delivery;
    FILE *out = output_stream(delivery->output);
    if (isatty(fileno(out))) {
        status_complain("a shard is not text; write it to a file with -o FILE");
        return STATUS_USAGE;
    }
    runner->loaded->plan->needs_only_summaries = true;
    Results *results = NULL;
    ExperimentStatus outcome =
        shard_run(&runner->options->design, runner->loaded->plan, &delivery->files, delivery->units,
                  runner->options->share, &runner->execution, out, &results);
    progress_bar_clear(&runner->bar);
    if (outcome == EXPERIMENT_DONE)
        return delivery_commit(delivery);
    if (outcome == EXPERIMENT_STOPPED && status_reader_has_gone())
        return STATUS_USAGE;
    if (outcome == EXPERIMENT_STOPPED) {
        status_complain("interrupted; no shard is written");
        return STATUS_INTERRUPTED;
    }
    cli_print_diagnostics(runner->loaded->listing, &results->warnings, 0);
    results_free(results);
    return STATUS_RUN_ERROR;
}

static ExitStatus run_shard(const Options *options)
{
    if (!options->format_given)
        return runner_do(options, write_shard);
    status_complain("a shard has no format; give --format to --merge");
    return STATUS_USAGE;
}

static bool read_share(Options *options, const Option *option, const char *text)
{
    return shard_read_share(text, &options->share) ||
           option_refuse(option, "K/N, with K from 1 to N and N at most 100000", text);
}

static const Option SHARD = {.name = "shard",
                             .value = "K/N",
                             .help = "do the K-th of N parts, and write a shard",
                             .chooses_mode = true,
                             .group = TAKES_SHARD,
                             .read = read_share};

const Mode SHARD_MODE = {.options = &SHARD,
                         .option_count = 1,
                         .takes = TAKES_MODEL | TAKES_BATCH,
                         .writes_no_report = true,
                         .run = run_shard};
