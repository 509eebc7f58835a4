/* Queues: joining, waiting and leaving. Sending the head on is in routing/sending.h. */
#ifndef SRC_ENGINE_NODES_QUEUE_H
#define SRC_ENGINE_NODES_QUEUE_H

#include "src/engine/state/node_state.h"

/* A place is a position from 1, where past the end means last, or else this. */
enum { BY_DISCIPLINE = 0 };

/* Its head, or what it needs to leave, has changed. */
void queue_reconsider(Run *run, NodeState *node);
/* These two give whether it must be reconsidered. */
bool queue_add(Run *run, NodeState *node, Transaction *transaction, int32_t place);
bool queue_remove(Run *run, NodeState *node, Transaction *transaction);

static inline void queue_join(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    if (queue_add(run, node, transaction, place))
        queue_reconsider(run, node);
}

static inline void queue_leave(Run *run, NodeState *node, Transaction *transaction)
{
    if (queue_remove(run, node, transaction))
        queue_reconsider(run, node);
}

/* These two keep its wait and its patience. */
void queue_reorder(Run *run, NodeState *node, Transaction *transaction, int32_t place);
void queue_replace_attributes(Run *run, NodeState *node, Transaction *transaction,
                              const double *attributes);

/* Puts them all in place again, one by one, by its discipline. */
void queue_sort(Run *run, NodeState *node);

void queue_renege(Run *run, Transaction *transaction);
void queue_set_accumulate(Run *run, NodeState *node, double count, Span span);

#endif
