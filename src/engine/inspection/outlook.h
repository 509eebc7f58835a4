/* What the schedules have in store. */
#ifndef SRC_ENGINE_INSPECTION_OUTLOOK_H
#define SRC_ENGINE_INSPECTION_OUTLOOK_H

#include "src/engine/state/request_state.h"

/* Each gives the time of the first step that would do it, if all else stayed as it is, or INFINITY
   if none is in sight. */

double outlook_condition_holds(Run *run, const Code *condition, Transaction *mover);
/* Its capacity or servers come to more than `count`. */
double outlook_size_exceeds(Run *run, const NodeState *node, double count);
/* There are units enough for the claim. */
double outlook_claim_is_met(Run *run, const Claim *claim);

#endif
