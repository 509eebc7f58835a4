/* What the computer has to offer. No result depends on it. */
#ifndef SRC_MACHINE_H
#define SRC_MACHINE_H

#include <pthread.h>
#include <stdbool.h>
#include <time.h>

/* At least 1. Under a scheduler such as Slurm, or a container's quota, those that are granted. */
size_t machine_usable_cores(void);

/* Starts a thread that leaves the signals from outside to the program's own. Those that it brings
   on itself, by a crash or a closed pipe, reach their handlers on it: with SA_ONSTACK, even when
   its stack has overflowed. False if the system refuses. */
bool machine_start_thread(pthread_t *thread, void *(*work)(void *), void *argument);

/* From some fixed moment; it never goes back. */
double machine_seconds(void);
/* For pthread_cond_timedwait. */
struct timespec machine_deadline(double seconds);

#endif
