#include "ui/cli/command.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void out_of_memory(void)
{
    fputs("simnet: error: out of memory\n", stderr);
    exit(STATUS_RUN_ERROR);
}

int main(int argc, char **argv)
{
    memory_on_exhaustion(out_of_memory);
    gsl_set_error_handler_off();
    /* A closed pipe or a size limit is then a failed write, and other files are still completed. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    ExitStatus status = cli_run(argc, argv);
    if (status == STATUS_DONE && (fflush(stdout) != 0 || ferror(stdout)))
        status = status_output_failure(
            true, memory_format("standard output cannot be written: %s", strerror(errno)));
    return (int)status;
}
