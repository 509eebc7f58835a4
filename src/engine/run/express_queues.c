#include "src/engine/run/express_queues.h"

#include "src/engine/routing/sending.h"

NEVER_INLINE void express_send_head(Run *run, NodeState *queue, bool is_last)
{
    if (!queue->length || !has_room(queue->partner))
        return;
    if (queue->entry == ENTRY_SEIZING) {
        ask_for_units(run, queue);
    } else if (UNLIKELY(has_rivals(run)) || queue->entry == ENTRY_GENERAL) {
        queue_reconsider(run, queue);
    } else if (queue->entry == ENTRY_QUEUE) {
        serve(run, queue->partner, take_head(run, queue));
    } else {
        Transaction *head = grouping_head(queue);
        queue_remove(run, queue, head);
        go_to_partner(run, queue, head, is_last);
        if (queue->length && has_room(queue->partner))
            queue_reconsider(run, queue);
    }
}

NEVER_INLINE void express_send_in_order(Run *run, NodeState *queue, NodeState *feeder)
{
    if (feeder && feeder < queue)
        express_send_head(run, feeder, false);
    express_send_head(run, queue, !feeder || feeder <= queue);
    if (feeder && feeder > queue)
        express_send_head(run, feeder, true);
}

NEVER_INLINE void express_pass_line(Run *run, NodeState *queue, Transaction *transaction,
                                    bool is_last)
{
    queue->entered++;
    node_changed(run, queue);
    transaction->node = queue->index;
    transaction->since = run->now;
    /* Its patience is drawn all the same, so that the next one's is what it would be. */
    if (queue->has_time)
        node_time(run, queue, transaction);
    go_to_partner(run, queue, transaction, is_last);
}

NEVER_INLINE bool express_pass_gate(Run *run, NodeState *gate, Transaction *transaction,
                                    const NodeState *feeder)
{
    if (gate->length || gate->is_watched || (feeder && feeder < gate) ||
        !gate->queue.sends_to->size) {
        queue_join(run, gate, transaction, BY_DISCIPLINE);
        return false;
    }
    transaction->node = gate->index;
    transaction->since = run->now;
    const QuickOp *condition = gate->exits->condition;
    if (has_room(gate->queue.sends_to) &&
        (!condition || evaluate_quickly(run, condition, transaction) != 0)) {
        gate->entered++;
        return true;
    }
    queue_add(run, gate, transaction, BY_DISCIPLINE);
    sending_try(run, gate);
    return false;
}
