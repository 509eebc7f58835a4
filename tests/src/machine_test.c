#include "src/machine.h"
#include "tests/support/suite.h"

#include <signal.h>

static const int CRASHES[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
static volatile sig_atomic_t handled, was_on_spare_stack;

static void note(int number)
{
    stack_t stack;
    was_on_spare_stack = sigaltstack(NULL, &stack) == 0 && stack.ss_flags & SS_ONSTACK;
    handled = number;
}

static void *signal_itself(void *number)
{
    raise(*(const int *)number);
    return NULL;
}

static void raise_on_a_thread(int number)
{
    sigaction(number, &(struct sigaction){.sa_handler = note, .sa_flags = SA_ONSTACK}, NULL);
    pthread_t thread;
    ck_assert(machine_start_thread(&thread, signal_itself, &number));
    pthread_join(thread, NULL);
}

TEST_EACH(a_crash_on_a_thread_reaches_its_handler_on_a_spare_stack, CRASHES)
{
    raise_on_a_thread(CRASHES[row]);
    ck_assert_int_eq(handled, CRASHES[row]);
    ck_assert(was_on_spare_stack);
}

TEST(a_thread_takes_no_interrupt)
{
    raise_on_a_thread(SIGINT);
    ck_assert_int_eq(handled, 0);
}
