/* What leaves a queue next: one transaction, or the first few as one. */
#ifndef SRC_ENGINE_ROUTING_GROUPING_H
#define SRC_ENGINE_ROUTING_GROUPING_H

#include "src/engine/routing/choice.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/request_state.h"

/* The queue must hold something. */
ALWAYS_INLINE Transaction *grouping_head(const NodeState *queue)
{
    return linked_transaction(queue->line.items.next);
}

/* How many would leave as one; 0 if it is still accumulating. */
static inline int32_t grouping_size(const Run *run, const NodeState *queue)
{
    if (LIKELY(queue->length >= queue->queue.accumulate))
        return queue->queue.accumulate;
    bool is_time = queue->queue.times_out && queue->length &&
                   grouping_head(queue)->belongings->timeout <= run->now;
    return is_time ? queue->length : 0;
}

/* In these, `first` is the head of a queue that has a group, or the one that PICK= considers. */

/* What the branches see. It may be the run's `merged`. */
Transaction *grouping_view(Run *run, const NodeState *queue, Transaction *first);
/* What it has drawn among the P-branches: 0, or the branch less NOT_DRAWN. */
static inline int64_t *grouping_drawn(const NodeState *queue, Transaction *first)
{
    return queue->queue.seizes ? &first->request->drawn : &first->drawn;
}

Choice grouping_choose(Run *run, NodeState *queue, Transaction *first,
                       const NodeState *only_select);
/* A choice that is only to show whether it can leave. */
Choice grouping_try(Run *run, NodeState *queue, Transaction *first);
/* Takes out of the queue what the choice was made for, and gives the one that travels. */
Transaction *grouping_take(Run *run, const Choice *choice, Transaction *first);

#endif
