/* Several transactions becoming one: ASM and MAT, and the attribute rules that accumulating shares.
 */
#ifndef SRC_ENGINE_ROUTING_JOINING_H
#define SRC_ENGINE_ROUTING_JOINING_H

#include "src/engine/routing/choice.h"

/* Whether `station` is a facility whose input rule lists `queue`. */
bool rule_lists(const Station *station, const Station *queue);

/* Whether going from one to the other means being assembled or matched. */
static inline bool joins_at(const Station *from, const Station *destination)
{
    /* Such a queue leads only to facilities that list it. */
    return from->kind == NODE_QUEUE && from->queue.is_joined &&
           rule_joins(&destination->node->facility.input);
}

bool joining_is_possible(const Run *run, const Station *facility);
/* Takes one transaction from each listed queue, and serves them as one. */
void join_into(Run *run, Station *facility);

void merge_attributes(const Run *run, Merge merge, double *merged, const double *next);
/* Ends a member that has left its queue. */
void merge_away(Run *run, Transaction *member, const Transaction *survivor);

#endif
