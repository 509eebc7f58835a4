/* Spending time in a facility or an auxiliary. */
#ifndef SRC_ENGINE_NODES_SERVICE_H
#define SRC_ENGINE_NODES_SERVICE_H

#include "src/engine/state/transaction.h"

ALWAYS_INLINE void service_schedule(Run *run, Transaction *transaction, double end)
{
    INVARIANT(end >= run->now);
    transaction->state = TRANSACTION_BUSY;
    calendar_add(&run->calendar, end, EVENT_SERVICE_END, &transaction->timer);
}

static inline void service_start(Run *run, Transaction *transaction, double end)
{
    service_schedule(run, transaction, end);
    transaction_announce(run, MOVE_STARTED, transaction, NO_INDEX, end);
}

#endif
