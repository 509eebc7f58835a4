/* What every mode that runs a model needs around its runs: the files, a progress bar, Ctrl-C, and
   any trace or profile. */
#ifndef UI_CLI_RUNNER_H
#define UI_CLI_RUNNER_H

#include "src/debug/profile.h"
#include "ui/cli/delivery.h"
#include "ui/cli/loading.h"
#include "ui/cli/progress.h"

typedef struct {
    Watcher watcher;
    double from, to;
} Tracer;

typedef struct {
    const Options *options;
    const LoadedModel *loaded;
    Delivery delivery;
    Execution execution;
    ProgressBar bar;
    Tracer tracer;
    Profile *profile; /* or NULL */
} Runner;

/* The runner must stay where it is, and be closed whatever this gives. */
ExitStatus runner_open(Runner *runner, const Options *options, const LoadedModel *loaded);
void runner_close(Runner *runner);

/* As delivery_open_side_file. */
FILE *runner_open_side_file(Runner *runner, const char *what, const char *path);

/* Loads the model and its plan, and does the work with a runner. */
ExitStatus runner_do(const Options *options, ExitStatus (*work)(Runner *runner));

/* Shows the results' warnings and any failure, and writes the report if there is to be one. */
ExitStatus runner_report(Runner *runner, ExperimentStatus outcome, Report report);

#endif
