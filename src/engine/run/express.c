/*
 * The event loop's shortcuts. While nothing else is waiting to move, the order of a settling is
 * known in advance: the transaction goes on through any NIL auxiliaries, and then at most two
 * queues send one each: the one that it joined, and the one that feeds the facility that it left.
 * Anything else sets `is_unsettled`, and the ordinary settling takes over from the same state.
 */
#include "src/engine/run/express.h"

#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/service.h"
#include "src/engine/nodes/source.h"
#include "src/engine/routing/departure.h"
#include "src/engine/run/events.h"
#include "src/engine/run/lookahead.h"
#include "src/engine/run/settling.h"
#include "src/engine/state/run_errors.h"

ALWAYS_INLINE void serve(Run *run, NodeState *node, Transaction *transaction)
{
    node_add(run, node, transaction);
    service_schedule(run, transaction, node_time_due(run, node, transaction));
}

/* For a queue that holds something, and whose partner has room. */
ALWAYS_INLINE void send_head(Run *run, NodeState *queue)
{
    if (UNLIKELY(run->is_unsettled || queue->entry != ENTRY_QUEUE)) {
        waiter_wake(run, &queue->queue.listener.waiter);
        return;
    }
    Transaction *head = linked_transaction(queue->line.items.next);
    list_remove(&head->link);
    queue->line.count--;
    waits_add(&queue->waits, run->now - head->since);
    node_drop(run, queue);
    serve(run, queue->partner, head);
}

static NEVER_INLINE void send_in_order(Run *run, NodeState *one, NodeState *other)
{
    send_head(run, one < other ? one : other);
    send_head(run, one < other ? other : one);
}

/* Gives the feeder if it has still to send. */
ALWAYS_INLINE NodeState *join(Run *run, NodeState *queue, Transaction *transaction,
                              NodeState *feeder)
{
    NodeState *facility = queue->partner;
    bool goes_on = !queue->length && facility->length < facility->size;
    if (goes_on && (!feeder || queue < feeder) && !queue->is_watched) {
        queue->entered++;
        serve(run, facility, transaction);
        return feeder;
    }
    node_add(run, queue, transaction);
    transaction->state = TRANSACTION_QUEUED;
    list_append(&queue->line.items, &transaction->link);
    queue->line.count++;
    if (!goes_on || !feeder)
        return goes_on ? queue : feeder;
    send_in_order(run, queue, feeder);
    return NULL;
}

/* Sends on a transaction that is ready at a node with a route. */
ALWAYS_INLINE void hand_on(Run *run, NodeState *from, Transaction *transaction)
{
    NodeState *feeder = NULL;
    for (;;) {
        run_count_step(run, from);
        const Exit *exit = exit_chosen(from, from->route);
        NodeState *to = exit_destination(run, from, exit, transaction);
        if (UNLIKELY(to->length >= to->size)) {
            departure_by(run, transaction, (int32_t)(exit - from->exits), to);
            run->is_unsettled = true;
            break;
        }
        node_drop(run, from);
        if (from->partner && from->partner->length && from->length < from->size)
            feeder = from->partner;
        exit_act(run, exit, transaction);

        if (to->entry == ENTRY_TERM) {
            ending_by_branch(run, from, transaction);
        } else if (UNLIKELY(run->is_unsettled || to->entry == ENTRY_GENERAL)) {
            node_enter(run, to, transaction);
            run->is_unsettled = true;
        } else if (to->entry == ENTRY_QUEUE) {
            feeder = join(run, to, transaction, feeder);
        } else if (to->entry == ENTRY_TIMED) {
            serve(run, to, transaction);
        } else {
            node_add(run, to, transaction);
            from = to;
            continue;
        }
        break;
    }
    if (feeder && feeder->length && feeder->partner->length < feeder->partner->size)
        send_head(run, feeder);
}

ALWAYS_INLINE bool take_shortcut(Run *run, const Event *event)
{
    if (event_kind(event) == EVENT_SERVICE_END) {
        Transaction *transaction = CONTAINER_OF(event->timer, Transaction, timer);
        NodeState *node = node_of(run, transaction);
        if (node->route == ROUTE_GENERAL)
            return false;
        hand_on(run, node, transaction);
        return true;
    }
    if (event_kind(event) != EVENT_CREATION)
        return false;
    NodeState *source = CONTAINER_OF(event->timer, NodeState, source.timer);
    if (source->route == ROUTE_GENERAL)
        return false;
    source->source.creations_left--;
    run->creation = (Creation){source, 0};
    hand_on(run, source, source_make(run, source));
    if (!run->is_unsettled && run->creation.source) {
        run->creation.source = NULL;
        source_schedule_next(run, source);
    }
    return true;
}

void express_advance(Run *run, double until, uint64_t *events)
{
    uint64_t left = *events;
    for (; left; left--) {
        if (UNLIKELY(!run->calendar.front_count) && run->footprints)
            lookahead_refill(run);
        const Event *next = calendar_next(&run->calendar);
        if (UNLIKELY(!next || next->time > until || next->time > run->horizon))
            break;
        /* Whether those in the background are worth doing is not for a shortcut to say. */
        if (UNLIKELY(occasion_is_background(event_kind(next))) && isinf(run->setup.control.length))
            break;
        Event event = event_begin(run);
        if (UNLIKELY(run->is_unsettled || !take_shortcut(run, &event))) {
            Event copy = event;
            event_handle(run, &copy);
        }
        if (UNLIKELY(run->is_unsettled)) {
            settling_finish(run);
            if (run->is_stopping)
                break;
        }
    }
    *events = left;
}
