/* Several transactions becoming one: ASM and MAT, and the attribute rules that accumulating shares.
 */
#ifndef SRC_ENGINE_ROUTING_JOINING_H
#define SRC_ENGINE_ROUTING_JOINING_H

#include "src/engine/state/node_state.h"

/* Whether `node` is a facility whose input rule lists `queue`. */
bool joining_lists(const NodeState *node, const NodeState *queue);

/* Whether going from one to the other means being assembled or matched. */
static inline bool joins_at(const NodeState *from, const NodeState *destination)
{
    /* Such a queue leads only to facilities that list it. */
    return from->kind == NODE_QUEUE && from->queue.is_joined &&
           rule_joins(&destination->declared->facility.input);
}

/* Takes one transaction from each listed queue, and serves them as one. */
void joining_enter(Run *run, NodeState *facility);

void joining_merge_attributes(const Run *run, Merge merge, double *merged, const double *next);
/* Makes one that has left its queue a member of the group. */
void joining_pack(Run *run, Transaction *member, Transaction *group);

#endif
