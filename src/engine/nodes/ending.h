/* The ways in which a transaction that has left its node ends. Each is counted. */
#ifndef SRC_ENGINE_NODES_ENDING_H
#define SRC_ENGINE_NODES_ENDING_H

#include "src/engine/state/node_state.h"

void ending_count_extras(Run *run, NodeState *from, Transaction *transaction);

/* Along a branch to TERM. */
ALWAYS_INLINE void ending_by_branch(Run *run, NodeState *from, Transaction *transaction)
{
    from->ended++;
    from->age_sum += run->now - transaction->born;
    if (UNLIKELY(transaction->has_belongings || run->class_attribute))
        ending_count_extras(run, from, transaction);
    transaction_end(run, transaction);
}

/* It has reneged, or been preempted, for TERM. */
void ending_dismiss(Run *run, NodeState *from, Transaction *transaction);
/* It has nowhere to go. */
void ending_lose(Run *run, NodeState *from, Transaction *transaction);
void ending_delete(Run *run, const NodeState *from, Transaction *transaction);
/* The survivor takes over what it holds, and its age if that is greater. */
void ending_merge(Run *run, Transaction *member, Transaction *survivor);
/* One that others have been merged into is no group: it takes over what its own members hold. */
void ending_absorb_members(Run *run, Transaction *survivor);
/* A group whose members have been taken out. */
void ending_disband(Run *run, Transaction *group);

#endif
