/* Sources. */
#ifndef SRC_ENGINE_NODES_SOURCE_H
#define SRC_ENGINE_NODES_SOURCE_H

#include "src/engine/values/formula.h"

void source_prepare(Run *run, NodeState *node);
void source_schedule_first(Run *run, NodeState *node);
void source_suspend(Run *run, NodeState *node);
void source_resume(Run *run, NodeState *node);

/* `creation` is the run's `creation` or its `triggered`. */
void source_begin_creation(Run *run, NodeState *node, Creation *creation);
/* Once the model has settled: makes the creation's next transaction and gives true, or ends the
   creation. */
bool source_continue_creation(Run *run, Creation *creation);
/* Tests a WHEN=, and gives whether it created; or follows a RATE=. */
bool source_listen(Run *run, NodeState *node);

/* It will create no more unless it is resumed. */
bool source_has_stopped(const Run *run, const NodeState *node);

/* It is counted, but is not among those that the source holds. */
ALWAYS_INLINE Transaction *source_issue(Run *run, NodeState *node)
{
    INVARIANT(node->kind == NODE_SOURCE);
    Transaction *transaction = transaction_new(run, node->index);
    node->entered++;
    int32_t mark = node->source.mark;
    if (mark > 0)
        transaction->attributes[mark - 1] = run->now;
    else if (mark < 0)
        transaction->attributes[-mark - 1] = (double)node->entered;
    return transaction;
}

ALWAYS_INLINE Transaction *source_make(Run *run, NodeState *node)
{
    Transaction *transaction = source_issue(run, node);
    /* No time is spent in a source, so there is nothing to account for. */
    node->since = transaction->since = run->now;
    node->length++;
    node_changed(run, node);
    return transaction;
}

ALWAYS_INLINE void source_schedule_at(Run *run, NodeState *node, double time)
{
    if (LIKELY(time <= node->source.last_time))
        calendar_add(&run->calendar, time, EVENT_CREATION, &node->source.timer);
}

void source_schedule_otherwise(Run *run, NodeState *node);
void source_note_zero_gap(Run *run, NodeState *node);

ALWAYS_INLINE void source_schedule_next(Run *run, NodeState *node)
{
    if (UNLIKELY(node->source.creations_left <= 0))
        return;
    if (UNLIKELY(node->source.timing != TIMED_BY_GAPS)) {
        source_schedule_otherwise(run, node);
        return;
    }
    double time = node_time_due(run, node, run->nobody);
    if (UNLIKELY(time <= run->now))
        source_note_zero_gap(run, node);
    source_schedule_at(run, node, time);
}

#endif
