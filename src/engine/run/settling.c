#include "src/engine/run/settling.h"

#include "src/engine/continuous/flow.h"
#include "src/engine/inspection/audit.h"
#include "src/engine/nodes/grant.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/parking.h"
#include "src/engine/nodes/source.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/seizing.h"
#include "src/engine/routing/sending.h"

/* The rules taken literally, against which the tests check what is woken. */
static void wake_everything(Run *run)
{
    nodes_wake_all(run);
    for (Link *link = run->blocked.next; link != &run->blocked; link = link->next)
        waiter_wake(run, &CONTAINER_OF(link, Blockage, link)->waiter);
    for (int32_t i = 0; i < run->model->variable_count; i++)
        if (run->model->variables[i].kind == VARIABLE_TIME_BASED)
            variable_make_stale(run, &run->variables[i]);
}

static bool try_waiter(Run *run, Waiter *waiter)
{
    if (waiter->turn.key < FIRST_QUEUE_TURN)
        return departure_of_blocked(run, CONTAINER_OF(waiter, Blockage, waiter));
    if (waiter->turn.key < FIRST_WHEN_TURN)
        return sending_try(run, CONTAINER_OF(waiter, NodeState, queue.listener.waiter));
    if (waiter->turn.key < FIRST_FLOW_TURN)
        return source_listen(run, CONTAINER_OF(waiter, NodeState, source.listener.waiter));
    flow_attend(run, CONTAINER_OF(waiter, FlowSystem, waiter));
    return false;
}

/* Of those whose turn comes before `end`. */
static NEVER_INLINE bool move_a_waiter(Run *run, uint64_t end)
{
    while (run->agenda.top && run->agenda.top->key < end) {
        Waiter *waiter = CONTAINER_OF(run->agenda.top, Waiter, turn);
        NodeState *offered_by = waiter->offered_by;
        heap_remove(&run->agenda, &waiter->turn);
        waiter->is_due = false;
        waiter->offered_by = NULL;
        bool moved = try_waiter(run, waiter);
        if (offered_by)
            node_offer_room(run, offered_by);
        if (moved)
            return true;
    }
    return false;
}

static bool grant_a_request(Run *run)
{
    for (Request *request, *victims; (request = parking_next(run));) {
        bool seizes = request->purpose == REQUEST_FOR_SEIZE;
        if (seizes && !seizing_is_still_open(run, request)) {
            waiter_unsubscribe(run, &request->node->queue.listener.waiter);
            sending_try(run, request->node);
        } else if (grant_prepare(run, request, &victims)) {
            (seizes ? seizing_send : grant_and_serve)(run, request, victims);
            return true;
        }
    }
    return false;
}

static bool continue_creation(Run *run, Creation *creation)
{
    return creation->source && source_continue_creation(run, creation);
}

ALWAYS_INLINE bool make_a_move(Run *run)
{
    if (UNLIKELY(run->setup.without_shortcuts))
        wake_everything(run);
    if (!list_is_empty(&run->ready)) {
        Transaction *transaction = linked_transaction(run->ready.next);
        list_remove(&transaction->link);
        departure_of_ready(run, transaction);
        return true;
    }
    return (run->agenda.top && move_a_waiter(run, FIRST_WHEN_TURN)) ||
           ((run->resources_to_grant || run->due_requests.top) && grant_a_request(run)) ||
           continue_creation(run, &run->triggered) ||
           (run->agenda.top && move_a_waiter(run, UINT64_MAX)) ||
           continue_creation(run, &run->creation);
}

ALWAYS_INLINE bool step(Run *run)
{
    if (!run->is_unsettled || run->is_stopping)
        return false;
    run->is_unsettled = make_a_move(run);
    INVARIANT(run->is_unsettled || audit_settled(run));
    return run->is_unsettled;
}

bool settling_step(Run *run)
{
    return step(run);
}

void settling_finish(Run *run)
{
    while (step(run))
        continue;
}
