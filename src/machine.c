/* For sched_getaffinity, where the system has it. */
#define _GNU_SOURCE

#include "src/machine.h"

#include "lang/base/memory.h"
#include "src/cpu_quota.h"

#include <math.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000, STACK_BYTES = 1 << 22, SIGNAL_STACK_BYTES = 1 << 18 };

static size_t count_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

size_t machine_usable_cores(void)
{
    /* A search asks for every few runs, and the quota takes several files to find. */
    static atomic_size_t known;
    if (!known)
        known = (size_t)fmin((double)count_cores(), ceil(cpu_quota_cores("")));
    return known;
}

typedef struct {
    void *(*work)(void *);
    void *argument;
} Task;

static void *do_task(void *allocated)
{
    Task task = *(Task *)allocated;
    free(allocated);
    stack_t spare = {.ss_sp = memory_resize(NULL, SIGNAL_STACK_BYTES, 1),
                     .ss_size = SIGNAL_STACK_BYTES};
    stack_t before = {.ss_flags = SS_DISABLE};
    sigaltstack(&spare, &before);
    void *result = task.work(task.argument);
    sigaltstack(&before, NULL);
    free(spare.ss_sp);
    return result;
}

bool machine_start_thread(pthread_t *thread, void *(*work)(void *), void *argument)
{
    /* If one of these is blocked when it arises, the process dies with no handler. */
    static const int OWN_DOING[] = {SIGSEGV, SIGBUS, SIGFPE,  SIGILL,
                                    SIGTRAP, SIGSYS, SIGABRT, SIGPIPE};
    sigset_t blocked, before;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(OWN_DOING); i++)
        sigdelset(&blocked, OWN_DOING[i]);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    Task *task = memory_zeroed(1, sizeof *task);
    *task = (Task){work, argument};
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    bool has_started = pthread_create(thread, &attributes, do_task, task) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    if (!has_started)
        free(task);
    return has_started;
}

double machine_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS;
}

struct timespec machine_deadline(double seconds)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    long long ahead = now.tv_nsec + (long long)(seconds * NANOSECONDS);
    return (struct timespec){.tv_sec = now.tv_sec + (time_t)(ahead / NANOSECONDS),
                             .tv_nsec = (long)(ahead % NANOSECONDS)};
}
