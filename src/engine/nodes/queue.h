/* Queues: joining, waiting and leaving. Sending the head on is in routing/sending.h. */
#ifndef SRC_ENGINE_NODES_QUEUE_H
#define SRC_ENGINE_NODES_QUEUE_H

#include "src/engine/state/node_state.h"

/* A place is a position from 1, where past the end means last, or else this. */
enum { BY_DISCIPLINE = 0 };

/* Its head, or what it needs to leave, has changed. */
void queue_reconsider(Run *run, NodeState *node);

/* Appends to a line that has no index. */
ALWAYS_INLINE void queue_append(Run *run, NodeState *node, Transaction *transaction)
{
    node_add(run, node, transaction);
    transaction->state = TRANSACTION_QUEUED;
    list_append(&node->line.items, &transaction->link);
    node->line.count++;
}

/* Likewise takes one out. */
ALWAYS_INLINE void queue_unlink(Run *run, NodeState *node, Transaction *transaction)
{
    list_remove(&transaction->link);
    node->line.count--;
    waits_add(&node->waits, run->now - transaction->since);
    node_drop(run, node);
}

/* These four give whether it must be reconsidered. */

bool queue_add_in_general(Run *run, NodeState *node, Transaction *transaction, int32_t place);
bool queue_remove_in_general(Run *run, NodeState *node, Transaction *transaction);

ALWAYS_INLINE bool queue_add(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    if (!node->queue.is_bare || place != BY_DISCIPLINE || UNLIKELY(node->line.index.root))
        return queue_add_in_general(run, node, transaction, place);
    transaction->drawn = 0;
    queue_append(run, node, transaction);
    return node->length == 1;
}

ALWAYS_INLINE bool queue_remove(Run *run, NodeState *node, Transaction *transaction)
{
    if (!node->queue.is_bare || UNLIKELY(node->line.index.root))
        return queue_remove_in_general(run, node, transaction);
    bool was_head = node->line.items.next == &transaction->link;
    queue_unlink(run, node, transaction);
    transaction->state = TRANSACTION_MOVING;
    return was_head;
}

void queue_join(Run *run, NodeState *node, Transaction *transaction, int32_t place);
void queue_leave(Run *run, NodeState *node, Transaction *transaction);

/* Whether the queues of a facility's ASM or MAT hold a whole set. */
bool queues_have_set(const Run *run, const NodeState *facility);

/* These two keep its wait and its patience. */
void queue_reorder(Run *run, NodeState *node, Transaction *transaction, int32_t place);
void queue_replace_attributes(Run *run, NodeState *node, Transaction *transaction,
                              const double *attributes);

/* Puts them all in place again, one by one, by its discipline. */
void queue_sort(Run *run, NodeState *node);

void queue_renege(Run *run, Transaction *transaction);
void queue_set_discipline(NodeState *node, Discipline discipline);
void queue_set_accumulate(Run *run, NodeState *node, double count, Span span);

#endif
