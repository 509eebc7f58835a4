/* Departures: steps 1 and 2 of a settling, and what every departure does on its branches. */
#ifndef SRC_ENGINE_ROUTING_DEPARTURE_H
#define SRC_ENGINE_ROUTING_DEPARTURE_H

#include "src/engine/actions/assignments.h"
#include "src/engine/actions/variables.h"
#include "src/engine/nodes/possession.h"
#include "src/engine/routing/choice.h"

/* A transaction that is ready departs, is blocked or is lost. */
void departure_of_ready(Run *run, Transaction *transaction);
/* The same, going on from what choice_quickly found when it gave NULL. */
void departure_after_trying(Run *run, Transaction *transaction);
/* Gives whether it left; if so the blockage is gone. */
bool departure_of_blocked(Run *run, Blockage *blockage);

/* Sends a transaction that has left its node down the chosen branches. */
void departure_along(Run *run, const Choice *choice, Transaction *transaction);
/* A branch's assignments, variables and resources. */
void departure_act(Run *run, const Branch *branch, Transaction *transaction);

ALWAYS_INLINE void exit_act(Run *run, const Exit *exit, Transaction *transaction)
{
    if (exit->actions) {
        if (LIKELY(exit->assignments))
            assignments_run_quickly(run, exit->assignments, transaction);
        else
            departure_act(run, exit->actions, transaction);
    }
    if (exit->collects)
        variable_collect(run, exit->collects, transaction);
}

/* What a transaction that has just left the node gives back by its fields, but for RELEASE=. */
ALWAYS_INLINE void departure_return_resources(Run *run, const NodeState *node,
                                              Transaction *transaction)
{
    if (node->has_resources && node->kind != NODE_FACILITY)
        possession_return(run, &node->declared->resources, transaction);
}

/* Takes a transaction that has left `node` along one exit. `original` is the transaction that it
   is a copy of, or 0. */
void departure_travel(Run *run, const NodeState *node, const Exit *exit, NodeState *destination,
                      Transaction *transaction, uint64_t original);

#endif
