/* Departures: steps 1 and 2 of a settling, and what every departure does on its branches. */
#ifndef SRC_ENGINE_ROUTING_DEPARTURE_H
#define SRC_ENGINE_ROUTING_DEPARTURE_H

#include "src/engine/actions/variables.h"
#include "src/engine/routing/choice.h"
#include "src/engine/state/blockage.h"

/* A transaction that is ready departs, is blocked or is lost. */
void departure_of_ready(Run *run, Transaction *transaction);
/* The same, where its only eligible branch and that one's destination are known already. */
void departure_by(Run *run, Transaction *transaction, int32_t branch, const NodeState *destination);
/* Gives whether it left; if so the blockage is gone. */
bool departure_of_blocked(Run *run, Blockage *blockage);

/* Sends a transaction that has left its node down the chosen branches. */
void departure_along(Run *run, const Choice *choice, Transaction *transaction);
/* A branch's assignments, variables and resources. */
void departure_act(Run *run, const Branch *branch, Transaction *transaction);

ALWAYS_INLINE void exit_act(Run *run, const Exit *exit, Transaction *transaction)
{
    if (exit->collects)
        variable_collect(run, exit->collects, transaction);
    else if (exit->actions)
        departure_act(run, exit->actions, transaction);
}

/* Takes a transaction that has left `node` along one exit. `original` is the transaction that it
   is a copy of, or 0. */
void departure_travel(Run *run, const NodeState *node, const Exit *exit, NodeState *destination,
                      Transaction *transaction, uint64_t original);

#endif
