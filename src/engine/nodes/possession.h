/* The units that transactions hold, by SEIZE=, or carry on from a facility. */
#ifndef SRC_ENGINE_NODES_POSSESSION_H
#define SRC_ENGINE_NODES_POSSESSION_H

#include "src/engine/state/request_state.h"

void possession_hold(Run *run, Transaction *transaction, const Claim *claim);
/* A facility returns fewer units than the claim acquired, or more. */
void possession_settle_claim(Run *run, Transaction *transaction, const Claim *claim, Span span);
/* A resource field outside a facility. */
void possession_return(Run *run, const ResourceUses *uses, Transaction *transaction);
/* RELEASE=. */
void possession_release(Run *run, const Holdings *releases, Transaction *transaction);

void possessions_hand_over(Run *run, Transaction *giver, Transaction *taker);
/* For one that ends. `mishap` is the node if it ends by reneging, loss or deletion; else NULL. */
void possessions_give_up(Run *run, Transaction *transaction, const NodeState *mishap);

#endif
