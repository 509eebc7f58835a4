/*
 * How the shortcuts of express.c take a transaction into a queue, and out of it. The *feeder* is
 * the partner of the facility that it has just left, if that has one to send; else it is NULL.
 */
#ifndef SRC_ENGINE_RUN_EXPRESS_QUEUES_H
#define SRC_ENGINE_RUN_EXPRESS_QUEUES_H

#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/simple_request.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/grouping.h"

/* Whether something else may have its turn first. A request for resources has not. */
ALWAYS_INLINE bool has_rivals(const Run *run)
{
    return UNLIKELY(run->is_unsettled) &&
           (run->agenda.top || !list_is_empty(&run->ready) || run->is_stopping);
}

ALWAYS_INLINE bool has_room(const NodeState *node)
{
    return node->length < node->size;
}

/* The node's figures must be up to date. */
ALWAYS_INLINE void serve_at_once(Run *run, NodeState *node, Transaction *transaction)
{
    node_add_at_once(run, node, transaction);
    service_schedule(run, transaction, node_time_due(run, node, transaction));
}

ALWAYS_INLINE void serve(Run *run, NodeState *node, Transaction *transaction)
{
    node_account(node, run->now);
    serve_at_once(run, node, transaction);
}

/* Of an ENTRY_QUEUE. */
ALWAYS_INLINE Transaction *take_head(Run *run, NodeState *queue)
{
    Transaction *head = grouping_head(queue);
    queue_unlink(run, queue, head);
    return head;
}

/* One that has left an ENTRY_LINE goes to its partner. `is_last`: no other queue is still to send.
 */
ALWAYS_INLINE void go_to_partner(Run *run, const NodeState *queue, Transaction *transaction,
                                 bool is_last)
{
    NodeState *facility = queue->partner;
    exit_act(run, queue->exits, transaction);
    if (facility->entry == ENTRY_TIMED)
        serve(run, facility, transaction);
    else if (is_last && (!queue->length || facility->length + 1 >= facility->size))
        facility_enter_last(run, facility, transaction);
    else
        facility_enter(run, facility, transaction);
}

/* For an ENTRY_SEIZING that holds something, and whose partner has room. */
ALWAYS_INLINE void ask_for_units(Run *run, NodeState *queue)
{
    Request *request = grouping_head(queue)->request;
    if (request->is_simple && !queue->queue.asking)
        simple_request_wait(run, queue->queue.asking = request);
    else
        queue_reconsider(run, queue);
}

/* For a queue with a partner, which has not been woken. */
void express_send_head(Run *run, NodeState *queue, bool is_last);
void express_send_in_order(Run *run, NodeState *queue, NodeState *feeder);
/* Straight through an empty queue, to its partner. */
void express_pass_line(Run *run, NodeState *queue, Transaction *transaction, bool is_last);
/* Gives whether it has gone through. If not, it is in the queue. */
bool express_pass_gate(Run *run, NodeState *gate, Transaction *transaction,
                       const NodeState *feeder);

/* Whether a newcomer to an empty queue would leave before anything else moved, or looked. */
ALWAYS_INLINE bool goes_unseen(const NodeState *queue, const NodeState *feeder)
{
    if (feeder && feeder <= queue)
        return false;
    return LIKELY(!queue->is_watched) ||
           !(queue->changed.waiters.top ||
             (queue->family_changed && queue->family_changed->waiters.top));
}

/* The two that join give the feeder if it has still to send. */

ALWAYS_INLINE NodeState *join_queue(Run *run, NodeState *queue, Transaction *transaction,
                                    NodeState *feeder)
{
    if (queue->length || !has_room(queue->partner)) {
        queue_append(run, queue, transaction);
        return feeder;
    }
    if (goes_unseen(queue, feeder)) {
        queue->entered++;
        node_changed(run, queue);
        serve(run, queue->partner, transaction);
        return feeder;
    }
    queue_append(run, queue, transaction);
    express_send_in_order(run, queue, feeder);
    return NULL;
}

ALWAYS_INLINE NodeState *join_line(Run *run, NodeState *queue, Transaction *transaction,
                                   NodeState *feeder)
{
    bool goes_on = !queue->length && has_room(queue->partner);
    if (goes_on && goes_unseen(queue, feeder) && !queue->queue.has_extras &&
        queue->queue.discipline.kind != DISCIPLINE_RAN) {
        express_pass_line(run, queue, transaction, !feeder);
        return feeder;
    }
    queue_add(run, queue, transaction, BY_DISCIPLINE);
    if (!goes_on)
        return feeder;
    express_send_in_order(run, queue, feeder);
    return NULL;
}

#endif
