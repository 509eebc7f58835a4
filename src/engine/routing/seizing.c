#include "src/engine/routing/seizing.h"

#include "src/engine/nodes/grant.h"
#include "src/engine/nodes/parking.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/request.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/grouping.h"
#include "src/engine/state/run_errors.h"

static bool is_strict(Request *request)
{
    FOR_EACH_NEED(claim, request)
    {
        if (claim->resource->is_strict)
            return true;
    }
    return false;
}

static void await_closing(Run *run, NodeState *queue, Transaction *first)
{
    Choice choice = grouping_try(run, queue, first);
    for (int32_t i = 0; i < choice.count; i++) {
        NodeState *each = choice_destination(run, &choice, i);
        for (; each; each = node_is_passage(each) ? each->queue.passes_to : NULL) {
            if (each->kind == NODE_AUXILIARY)
                break;
            each->is_watched = true;
            waiter_subscribe(run, &queue->queue.listener.waiter, &each->changed.waiters);
        }
    }
}

void seizing_ask(Run *run, NodeState *queue, Transaction *first)
{
    request_put_forward(run, queue, first ? first->request : NULL);
    /* Where its exit closes, another may be picked, or may no longer be behind it. */
    if (first && (queue->queue.picks || is_strict(first->request)))
        await_closing(run, queue, first);
}

bool seizing_is_still_open(Run *run, const Request *request)
{
    const NodeState *partner = request->node->partner;
    if (partner)
        return partner->length < partner->size;
    return grouping_try(run, request->node, request->transaction).count > 0;
}

ALWAYS_INLINE void take_units(Run *run, Request *request, Request *victims, Transaction *mover)
{
    request->transaction = mover;
    grant_take_units(run, request, victims);
    FOR_EACH_NEED(claim, request) possession_hold(run, mover, claim);
    request_free(run, request);
}

/* It is no longer the queue's, to be freed when its transaction leaves. */
ALWAYS_INLINE void detach(Run *run, Request *request)
{
    parking_remove(run, request);
    request->node->queue.asking = NULL;
    request->transaction->request = NULL;
}

void seizing_send(Run *run, Request *request, Request *victims)
{
    NodeState *queue = request->node;
    Transaction *first = request->transaction;
    run_count_step(run, queue);
    if (queue->entry == ENTRY_SEIZING) {
        detach(run, request);
        queue_remove(run, queue, first);
        take_units(run, request, victims, first);
        departure_travel(run, queue, queue->exits, queue->partner, first, 0);
        queue_reconsider(run, queue);
        return;
    }
    Choice choice = grouping_choose(run, queue, first, NULL);
    detach(run, request);
    Transaction *mover = grouping_take(run, &choice, first);
    take_units(run, request, victims, mover);
    departure_along(run, &choice, mover);
}
