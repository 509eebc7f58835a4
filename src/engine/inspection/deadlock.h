/* Finding transactions that wait on each other for good. */
#ifndef SRC_ENGINE_INSPECTION_DEADLOCK_H
#define SRC_ENGINE_INSPECTION_DEADLOCK_H

#include "src/engine/state/run_status.h"

typedef struct {
    char *message; /* allocated; NULL if there is no deadlock */
    Span span;
    double formed;
} Deadlock;

Deadlock deadlock_find(Run *run);

#endif
