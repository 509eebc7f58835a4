/* A transaction that is done in a facility, but cannot leave. */
#ifndef SRC_ENGINE_STATE_BLOCKAGE_H
#define SRC_ENGINE_STATE_BLOCKAGE_H

#include "src/engine/state/transaction.h"

/* What a departure knows of each branch: its destination, or one of these. */
enum { OPTION_UNKNOWN = -1, OPTION_INELIGIBLE = -2 };

typedef struct {
    Waiter waiter;
    Link link; /* among the run's blocked, the longest blocked first */
    Transaction *transaction;
    double since;
    int32_t options[]; /* for each branch, a node or OPTION_INELIGIBLE */
} Blockage;

#endif
