/* One transaction's time in one node. */
#ifndef SRC_EXPERIMENT_LOG_STAY_H
#define SRC_EXPERIMENT_LOG_STAY_H

#include <stdint.h>

typedef enum {
    STAY_MOVED,
    STAY_ENDED,
    STAY_RENEGED,
    STAY_LOST,
    STAY_PREEMPTED,
    STAY_MERGED,
    STAY_PRESENT,
} StayOutcome;

typedef struct Stay Stay;
struct Stay {
    uint64_t transaction;
    int32_t node;
    int32_t server;                /* from 1, or 0 */
    double entered, started, left; /* NaN for what has not happened */
    StayOutcome outcome;
    Stay *next; /* in the table that has it */
    double attributes[];
};

#endif
