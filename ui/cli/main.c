#include "src/version.h"
#include "ui/cli/modes/batch.h"
#include "ui/cli/modes/merge.h"
#include "ui/ises/ises.h"
#include "ui/ises/simulation/settings.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <string.h>

static void out_of_memory(void)
{
    fputs("simnet: error: out of memory\n", stderr);
    exit(STATUS_RUN_ERROR);
}

static ExitStatus open_environment(const char *program, const Options *options)
{
    ExperimentSettings settings = {&options->design, options->bindings.items,
                                   options->bindings.count, options->threads};
    return (ExitStatus)ises_run(program, options->model_path, &settings);
}

static ExitStatus act(const char *program, const Options *options)
{
    if (options->action == ACTION_HELP)
        options_print_help(stdout);
    else if (options->action == ACTION_VERSION)
        puts("simnet " SIMNET_VERSION);
    else if (options->action == ACTION_MERGE)
        return merge_main(options);
    else if (options->action == ACTION_NONE)
        return open_environment(program, options);
    else
        return batch_main(options);
    return STATUS_DONE;
}

int main(int argc, char **argv)
{
    memory_on_exhaustion(out_of_memory);
    gsl_set_error_handler_off();
    /* A closed pipe or a size limit is then a failed write, which is reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    Options options;
    ExitStatus status = options_read(&options, argc, argv) ? act(argv[0], &options) : STATUS_USAGE;
    options_free(&options);
    if (status == STATUS_DONE && (fflush(stdout) != 0 || ferror(stdout))) {
        status_complain("standard output cannot be written: %s", strerror(errno));
        status = STATUS_USAGE;
    }
    return (int)status;
}
