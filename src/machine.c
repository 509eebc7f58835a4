/* For sched_getaffinity, where the system has it. */
#define _GNU_SOURCE

#include "src/machine.h"

#include <sched.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000 };

size_t machine_usable_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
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
