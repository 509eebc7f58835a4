/* Departures: steps 1 and 2 of a settling, and what every departure does on its branches. */
#ifndef SRC_ENGINE_ROUTING_DEPARTURE_H
#define SRC_ENGINE_ROUTING_DEPARTURE_H

#include "src/engine/actions/variables.h"
#include "src/engine/routing/choice.h"

/* A transaction that is ready departs, is blocked or is lost. */
void depart_ready(Run *run, Transaction *transaction);
/* The same, where its only eligible branch and that one's destination are known already. */
void depart_by(Run *run, Transaction *transaction, int32_t branch, const Station *destination);
/* Gives whether it left; if so the blockage is gone. */
bool depart_blocked(Run *run, Blockage *blockage);

/* Sends a transaction that has left its station down the chosen branches. */
void depart_along(Run *run, const Choice *choice, Transaction *transaction);
/* A branch's assignments, variables and resources. */
void branch_act(Run *run, const Branch *branch, Transaction *transaction);

ALWAYS_INLINE void exit_act(Run *run, const Exit *exit, Transaction *transaction)
{
    if (exit->collects)
        tracker_collect(run, exit->collects, transaction->attributes);
    else if (exit->actions)
        branch_act(run, exit->actions, transaction);
}

/* Takes a transaction that has left `station` along one exit. `original` is the transaction that it
   is a copy of, or 0. */
void travel(Run *run, const Station *station, const Exit *exit, Station *destination,
            Transaction *transaction, uint64_t original);

#endif
