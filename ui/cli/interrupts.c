#include "ui/cli/interrupts.h"

#include "lang/base/memory.h"
#include "ui/status.h"

#include <errno.h>
#include <signal.h>

static atomic_bool interrupted, typed;

static void note_interrupt(int signal_number)
{
    typed = signal_number == SIGINT;
    interrupted = true;
}

const atomic_bool *interrupts_catch(void)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)SA_RESETHAND};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        struct sigaction before;
        if (sigaction(SIGNALS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &action, NULL);
    }
    return &interrupted;
}

static void note_closed_pipe(int signal_number)
{
    (void)signal_number;
    int cause = errno;
    if (status_reader_has_gone())
        interrupted = true;
    errno = cause;
}

void interrupts_catch_closed_output(bool stops)
{
    struct sigaction action = {.sa_handler = stops ? note_closed_pipe : SIG_IGN};
    sigemptyset(&action.sa_mask);
    sigaction(SIGPIPE, &action, NULL);
}

bool interrupt_was_typed(void)
{
    return typed;
}
