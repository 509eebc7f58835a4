/*
 * The event loop's shortcuts. While nothing else is waiting to move, the order of a settling is
 * known in advance: the transaction goes on through any NIL auxiliaries, and then at most two
 * queues send one each: the one that it joined, and the one that feeds the facility that it left.
 * Anything else sets `is_unsettled`, and the ordinary settling takes over from the same state.
 */
#include "src/engine/run/express.h"

#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/simple_request.h"
#include "src/engine/nodes/source.h"
#include "src/engine/routing/departure.h"
#include "src/engine/run/events.h"
#include "src/engine/run/lookahead.h"
#include "src/engine/run/settling.h"
#include "src/engine/state/run_errors.h"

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
    Transaction *head = linked_transaction(queue->line.items.next);
    list_remove(&head->link);
    queue->line.count--;
    waits_add(&queue->waits, run->now - head->since);
    node_drop(run, queue);
    return head;
}

/* One that has left an ENTRY_LINE goes to its partner. */
ALWAYS_INLINE void go_to_partner(Run *run, const NodeState *queue, Transaction *transaction)
{
    exit_act(run, queue->exits, transaction);
    if (queue->partner->entry == ENTRY_TIMED)
        serve(run, queue->partner, transaction);
    else
        facility_enter(run, queue->partner, transaction);
}

/* For an ENTRY_SEIZING that holds something, and whose partner has room. */
ALWAYS_INLINE void ask_for_units(Run *run, NodeState *queue)
{
    Request *request = linked_transaction(queue->line.items.next)->request;
    if (request->is_simple && !queue->queue.asking)
        simple_request_wait(run, queue->queue.asking = request);
    else
        queue_reconsider(run, queue);
}

/* For a queue with a partner, which has not been woken. */
static NEVER_INLINE void send_head(Run *run, NodeState *queue)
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
        Transaction *head = linked_transaction(queue->line.items.next);
        queue_remove(run, queue, head);
        go_to_partner(run, queue, head);
        if (queue->length && has_room(queue->partner))
            queue_reconsider(run, queue);
    }
}

/* The feeder may be NULL. */
static void send_in_order(Run *run, NodeState *queue, NodeState *feeder)
{
    if (feeder && feeder < queue)
        send_head(run, feeder);
    send_head(run, queue);
    if (feeder && feeder > queue)
        send_head(run, feeder);
}

/* The next two give the feeder if it has still to send. */

ALWAYS_INLINE NodeState *join_queue(Run *run, NodeState *queue, Transaction *transaction,
                                    NodeState *feeder)
{
    bool goes_on = !queue->length && has_room(queue->partner);
    if (goes_on && (!feeder || queue < feeder) && !queue->is_watched) {
        queue->entered++;
        serve(run, queue->partner, transaction);
        return feeder;
    }
    node_add(run, queue, transaction);
    transaction->state = TRANSACTION_QUEUED;
    list_append(&queue->line.items, &transaction->link);
    queue->line.count++;
    if (!goes_on)
        return feeder;
    send_in_order(run, queue, feeder);
    return NULL;
}

static NEVER_INLINE NodeState *join_line(Run *run, NodeState *queue, Transaction *transaction,
                                         NodeState *feeder)
{
    bool goes_on = !queue->length && has_room(queue->partner);
    if (goes_on && (!feeder || queue < feeder) && !queue->is_watched && !queue->queue.has_extras &&
        queue->queue.discipline.kind != DISCIPLINE_RAN) {
        queue->entered++;
        transaction->node = queue->index;
        transaction->since = run->now;
        /* Its patience is drawn all the same, so that the next one's is what it would be. */
        if (queue->has_time)
            node_time(run, queue, transaction);
        go_to_partner(run, queue, transaction);
        return feeder;
    }
    queue_add(run, queue, transaction, BY_DISCIPLINE);
    if (!goes_on)
        return feeder;
    send_in_order(run, queue, feeder);
    return NULL;
}

static NEVER_INLINE void give_back(Run *run, NodeState *from, Transaction *transaction)
{
    if (from->has_releases)
        possession_release(run, &from->declared->releases, transaction);
    departure_return_resources(run, from, transaction);
}

/* Sends on a transaction that is ready at a node with a route, whose figures are up to date. */
ALWAYS_INLINE void hand_on(Run *run, NodeState *from, Transaction *transaction)
{
    NodeState *feeder = NULL, *to;
    for (;; from = to) {
        run_count_step(run, from);
        const Exit *exit = choice_quickly(run, from, from->route, transaction, &to);
        if (UNLIKELY(!exit)) {
            departure_after_trying(run, transaction);
            break;
        }
        node_drop_at_once(run, from);
        if (from->partner && from->partner->length)
            feeder = from->partner;
        if (UNLIKELY(from->gives_back))
            give_back(run, from, transaction);
        exit_act(run, exit, transaction);

        if (to->entry == ENTRY_TERM) {
            ending_by_branch(run, from, transaction);
        } else if (to->entry == ENTRY_TIMED) {
            serve(run, to, transaction);
        } else if (to->entry == ENTRY_SEIZING) {
            if (queue_add(run, to, transaction, BY_DISCIPLINE) && has_room(to->partner))
                ask_for_units(run, to);
        } else if (has_rivals(run) || to->entry == ENTRY_GENERAL) {
            node_enter(run, to, transaction);
        } else if (to->entry == ENTRY_QUEUE) {
            feeder = join_queue(run, to, transaction, feeder);
        } else if (to->entry == ENTRY_LINE) {
            feeder = join_line(run, to, transaction, feeder);
        } else {
            /* It has been empty, so there is nothing to account for. */
            to->since = run->now;
            node_add_at_once(run, to, transaction);
            continue;
        }
        break;
    }
    if (!feeder)
        return;
    if (LIKELY(!run->is_unsettled && feeder->entry == ENTRY_QUEUE && has_room(feeder->partner) &&
               feeder->length))
        serve_at_once(run, feeder->partner, take_head(run, feeder));
    else
        send_head(run, feeder);
}

static NEVER_INLINE void stop_service(Run *run, NodeState *facility, Transaction *transaction)
{
    if (!facility->keeps_line && transaction->request->is_simple)
        simple_request_end(run, transaction->request);
    else
        facility_stop_service(run, facility, transaction);
}

static void send_seizing(Run *run, NodeState *queue, Request *request)
{
    Transaction *head = request->transaction;
    queue->queue.asking = head->request = NULL;
    queue_remove(run, queue, head);
    simple_request_take_units(run, request->claims->resource, request);
    possession_hold(run, head, request->claims);
    region_give(&run->host.region, request, request_bytes(1));
    go_to_partner(run, queue, head);
}

/* Step 4, for as long as it is all that is left, and concerns one resource and simple requests. */
static NEVER_INLINE void grant_simply(Run *run)
{
    while (!has_rivals(run) && !run->due_requests.top) {
        ResourceState *resource = run->resources_to_grant;
        if (!resource) {
            run->is_unsettled = false;
            return;
        }
        if (resource->next_to_grant || resource->common_need == NO_COMMON_NEED)
            return;
        if (!resource->waiting.top || resource->common_need > resource->level + UNIT_TOLERANCE) {
            resource->may_grant = run->is_unsettled = false;
            run->resources_to_grant = NULL;
            return;
        }
        Request *request = CONTAINER_OF(resource->waiting.top, Request, turn);
        NodeState *node = request->node;
        if (request->is_simple && request->purpose == REQUEST_FOR_SERVICE) {
            simple_request_take_units(run, resource, request);
            simple_request_serve(run, request);
        } else if (request->is_simple && node->entry == ENTRY_SEIZING && has_room(node->partner)) {
            send_seizing(run, node, request);
            if (node->length && has_room(node->partner))
                ask_for_units(run, node);
        } else {
            return;
        }
    }
}

ALWAYS_INLINE bool take_shortcut(Run *run, const Event *event)
{
    if (event_kind(event) == EVENT_SERVICE_END) {
        Transaction *transaction = CONTAINER_OF(event->timer, Transaction, timer);
        NodeState *node = node_of(run, transaction);
        if (node->route == ROUTE_GENERAL)
            return false;
        node_account(node, run->now);
        if (UNLIKELY(node->stops_service))
            stop_service(run, node, transaction);
        hand_on(run, node, transaction);
        if (UNLIKELY(run->is_unsettled))
            grant_simply(run);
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
    if (UNLIKELY(run->is_unsettled))
        grant_simply(run);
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
