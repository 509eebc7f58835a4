#include "ui/cli/interrupts.h"

#include "lang/base/memory.h"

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

bool interrupt_was_typed(void)
{
    return typed;
}
