/* The index by which MAT finds its next set without searching its queues. */
#ifndef SRC_ENGINE_NODES_MATCHING_H
#define SRC_ENGINE_NODES_MATCHING_H

#include "src/engine/state/node_state.h"

Matcher *matching_new(Run *run, const Rule *rule);

/* For a transaction that has just been put in the line of a queue under ASM or MAT. */
void matching_add(Run *run, NodeState *queue, Transaction *transaction);
void matching_remove(Run *run, Transaction *transaction);

bool matching_has_set(const Matcher *matcher);
/* The next set's member in the listed queue of that number, from 0. */
Transaction *matching_member(const Matcher *matcher, int32_t listed);

#endif
