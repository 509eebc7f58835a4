/* Departures: steps 1 and 2 of a settling, and what every departure does on its branches. */
#ifndef SRC_ENGINE_ROUTING_DEPARTURE_H
#define SRC_ENGINE_ROUTING_DEPARTURE_H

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

#endif
