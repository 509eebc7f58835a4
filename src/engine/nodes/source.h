/* Sources. */
#ifndef SRC_ENGINE_NODES_SOURCE_H
#define SRC_ENGINE_NODES_SOURCE_H

#include "src/engine/values/formula.h"

void source_schedule_first(Run *run, NodeState *node);
void source_suspend(Run *run, NodeState *node);
void source_resume(Run *run, NodeState *node);

/* The calendar has come to a creation. */
void source_begin_creation(Run *run, NodeState *node);
/* Once the model has settled: makes the creation's next transaction and gives true, or ends the
   creation. */
bool source_continue_creation(Run *run);

ALWAYS_INLINE Transaction *source_make(Run *run, NodeState *node)
{
    INVARIANT(node->kind == NODE_SOURCE);
    Transaction *transaction = transaction_new(run, node->index);
    node->length++;
    node->entered++;
    transaction->since = run->now;
    node_changed(run, node);
    int32_t mark = node->source.mark;
    if (mark > 0)
        transaction->attributes[mark - 1] = run->now;
    else if (mark < 0)
        transaction->attributes[-mark - 1] = (double)node->entered;
    return transaction;
}

ALWAYS_INLINE void source_schedule_at(Run *run, NodeState *node, double time)
{
    if (LIKELY(time <= node->source.last_time))
        calendar_add(&run->calendar, time, EVENT_CREATION, &node->source.timer);
}

ALWAYS_INLINE void source_schedule_next(Run *run, NodeState *node)
{
    if (LIKELY(node->source.creations_left > 0))
        source_schedule_at(run, node, run->now + node_time(run, node, run->nobody));
}

#endif
