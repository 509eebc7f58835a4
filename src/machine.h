/* What the computer has to offer. No result depends on it. */
#ifndef SRC_MACHINE_H
#define SRC_MACHINE_H

#include <time.h>

/* At least 1. Under a scheduler such as Slurm, those that it has granted. */
size_t usable_cores(void);

/* From some fixed moment; it never goes back. */
double clock_seconds(void);
/* For pthread_cond_timedwait. */
struct timespec clock_deadline(double seconds);

#endif
