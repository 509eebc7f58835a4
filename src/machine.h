/* What the computer has to offer. No result depends on it. */
#ifndef SRC_MACHINE_H
#define SRC_MACHINE_H

#include <time.h>

/* At least 1. Under a scheduler such as Slurm, those that it has granted. */
size_t machine_usable_cores(void);

/* From some fixed moment; it never goes back. */
double machine_seconds(void);
/* For pthread_cond_timedwait. */
struct timespec machine_deadline(double seconds);

#endif
