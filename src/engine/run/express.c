/*
 * The event loop's shortcuts. While nothing else is waiting to move, the order of a settling is
 * known in advance: the transaction goes on through any NIL auxiliaries and open gates, and then at
 * most two queues send one each: the one that it joined, and the one that feeds the facility that
 * it left. Anything else sets `is_unsettled`, and the ordinary settling takes over from the same
 * state.
 */
#include "src/engine/run/express.h"

#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/source.h"
#include "src/engine/run/events.h"
#include "src/engine/run/express_queues.h"
#include "src/engine/run/express_requests.h"
#include "src/engine/run/lookahead.h"
#include "src/engine/run/settling.h"
#include "src/engine/state/run_errors.h"

/* For a node whose figures are up to date. Gives NULL if the transaction has departed, or has
   failed to, by the ordinary way. */
ALWAYS_INLINE const Exit *leave(Run *run, NodeState *from, Transaction *transaction, NodeState **to)
{
    run_count_step(run, from);
    const Exit *exit = choice_quickly(run, from, transaction, to);
    if (UNLIKELY(!exit)) {
        departure_after_trying(run, transaction);
        return NULL;
    }
    node_drop_at_once(run, from);
    return exit;
}

ALWAYS_INLINE void act(Run *run, NodeState *from, const Exit *exit, Transaction *transaction)
{
    if (UNLIKELY(from->gives_back))
        express_give_back(run, from, transaction);
    exit_act(run, exit, transaction);
}

/* These two give the feeder if it has still to send. */

/* Takes a transaction that is about to enter a node as far as it goes. */
ALWAYS_INLINE NodeState *go_on(Run *run, NodeState *to, Transaction *transaction, NodeState *feeder)
{
    for (;;) {
        NodeState *from = to;
        const Exit *exit;
        if (to->entry == ENTRY_TIMED) {
            serve(run, to, transaction);
            return feeder;
        }
        if (to->entry == ENTRY_SEIZING) {
            express_join_seizing(run, to, transaction, feeder);
            return feeder;
        }
        if (has_rivals(run)) {
            node_enter(run, to, transaction);
            return feeder;
        }
        if (to->entry == ENTRY_PASSING) {
            /* It has been empty, so there is nothing to account for. */
            from->since = run->now;
            node_add_at_once(run, from, transaction);
            if (!(exit = leave(run, from, transaction, &to)))
                return feeder;
        } else if (to->entry == ENTRY_QUEUE) {
            return join_queue(run, to, transaction, feeder);
        } else if (to->entry == ENTRY_LINE) {
            return join_line(run, to, transaction, feeder);
        } else if (to->entry == ENTRY_GATE) {
            if (!express_pass_gate(run, to, transaction, feeder))
                return feeder;
            run_count_step(run, from);
            exit = from->exits;
            to = from->queue.sends_to;
        } else {
            (to->entry == ENTRY_FACILITY && !feeder ? facility_enter_last
                                                    : node_enter)(run, to, transaction);
            return feeder;
        }
        act(run, from, exit, transaction);
        if (to->entry == ENTRY_TERM) {
            ending_by_branch(run, from, transaction);
            return feeder;
        }
    }
}

/* The same from a node that it has left, with the commonest ways first. */
ALWAYS_INLINE NodeState *travel(Run *run, NodeState *from, const Exit *exit, NodeState *to,
                                Transaction *transaction, NodeState *feeder)
{
    act(run, from, exit, transaction);
    if (to->entry == ENTRY_QUEUE && LIKELY(!run->is_unsettled))
        return join_queue(run, to, transaction, feeder);
    if (to->entry != ENTRY_TERM)
        return go_on(run, to, transaction, feeder);
    ending_by_branch(run, from, transaction);
    return feeder;
}

/* Gives whether the run goes on. */
ALWAYS_INLINE bool settle(Run *run)
{
    if (run->resources_to_grant && !run->creation.source)
        express_grant(run);
    if (run->is_unsettled)
        settling_finish(run);
    return !run->is_stopping;
}

ALWAYS_INLINE void end_service(Run *run, NodeState *node, Transaction *transaction)
{
    node_account(node, run->now);
    if (UNLIKELY(node->stops_service))
        express_stop_service(run, node, transaction);
    NodeState *to;
    const Exit *exit = leave(run, node, transaction, &to);
    if (UNLIKELY(!exit))
        return;
    NodeState *feeder = node->partner && node->partner->length ? node->partner : NULL;
    feeder = travel(run, node, exit, to, transaction, feeder);
    if (!feeder)
        return;
    if (LIKELY(!run->is_unsettled && feeder->entry == ENTRY_QUEUE && has_room(node) &&
               feeder->length))
        serve_at_once(run, node, take_head(run, feeder));
    else
        express_send_head(run, feeder, true);
}

static NEVER_INLINE void create_and_travel(Run *run, NodeState *source)
{
    run->creation = (Creation){source, 0};
    Transaction *transaction = source_make(run, source);
    NodeState *to;
    const Exit *exit = leave(run, source, transaction, &to);
    if (LIKELY(exit))
        travel(run, source, exit, to, transaction, NULL);
    if (UNLIKELY(run->is_unsettled) && run->resources_to_grant)
        express_grant(run);
    if (LIKELY(!run->is_unsettled && run->creation.source)) {
        run->creation.source = NULL;
        source_schedule_next(run, source);
    }
}

ALWAYS_INLINE void create(Run *run, NodeState *source)
{
    NodeState *queue = source->source.feeds;
    source->source.creations_left--;
    if (!queue || UNLIKELY(queue->entry != ENTRY_QUEUE || !has_room(queue))) {
        create_and_travel(run, source);
        return;
    }
    Transaction *transaction = source_issue(run, source);
    run_count_step(run, source);
    join_queue(run, queue, transaction, NULL);
    if (UNLIKELY(run->is_unsettled))
        run->creation = (Creation){source, 0};
    else
        source_schedule_next(run, source);
}

/* Gives whether there is a next event, and it is soon enough. */
static NEVER_INLINE bool prepare_next(Run *run, double until)
{
    if (!run->calendar.front_count && run->footprints)
        lookahead_refill(run);
    const Event *next = calendar_next(&run->calendar);
    run->express_end = until < run->horizon ? until : run->horizon;
    return next && next->time <= run->express_end;
}

static NEVER_INLINE void do_in_general(Run *run)
{
    Event event = event_begin(run);
    event_handle(run, &event);
}

ALWAYS_INLINE void do_service_end(Run *run, const Event *next)
{
    Transaction *transaction = CONTAINER_OF(next->timer, Transaction, timer);
    NodeState *node = node_of(run, transaction);
    if (UNLIKELY(!node->is_express)) {
        do_in_general(run);
    } else if (LIKELY(event_begin_quietly(run, next))) {
        end_service(run, node, transaction);
    } else {
        event_end_service(run, transaction);
    }
}

ALWAYS_INLINE void do_creation(Run *run, const Event *next)
{
    NodeState *source = CONTAINER_OF(next->timer, NodeState, source.timer);
    if (UNLIKELY(!source->is_express))
        do_in_general(run);
    else if (LIKELY(event_begin_quietly(run, next)))
        create(run, source);
    else
        source_begin_creation(run, source, &run->creation);
}

/* It must stay out of its caller, whose setjmp keeps values out of registers. */
NEVER_INLINE void express_advance(Run *run, double until, uint64_t *events)
{
    uint64_t left = *events;
    if (!prepare_next(run, until))
        return;
    for (; left; left--) {
        Event next = *calendar_glance(&run->calendar);
        if (UNLIKELY(!(next.time < run->express_end) || !event_is_live(&next))) {
            if (!prepare_next(run, until))
                break;
            next = *calendar_glance(&run->calendar);
        }
        Occasion kind = event_kind(&next);
        if (kind == EVENT_SERVICE_END)
            do_service_end(run, &next);
        else if (LIKELY(kind == EVENT_CREATION))
            do_creation(run, &next);
        /* Whether those in the background are worth doing is not for a shortcut to say. */
        else if (occasion_is_background(kind) && isinf(run->setup.control.length))
            break;
        else
            do_in_general(run);
        if (UNLIKELY(run->is_unsettled) && !settle(run))
            break;
    }
    *events = left;
}
