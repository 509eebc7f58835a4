#include "src/engine/run/settling.h"

#include "src/engine/actions/variables.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/request.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/nodes/source.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/sending.h"

static void wake_every_queue(Run *run)
{
    for (int32_t i = 0; i < run->model->node_count; i++)
        if (run->nodes[i].kind == NODE_QUEUE && run->nodes[i].length)
            waiter_wake(run, &run->nodes[i].queue.waiter);
}

/* The rules taken literally, against which the tests check what is woken. */
static void wake_everything(Run *run)
{
    wake_every_queue(run);
    for (Link *link = run->blocked.next; link != &run->blocked; link = link->next)
        waiter_wake(run, &CONTAINER_OF(link, Blockage, link)->waiter);
    for (int32_t i = 0; i < run->model->variable_count; i++)
        if (run->model->variables[i].kind == VARIABLE_TIME_BASED)
            variable_make_stale(run, &run->variables[i]);
}

static bool move_a_waiter(Run *run)
{
    while (run->agenda.top) {
        Waiter *waiter = CONTAINER_OF(run->agenda.top, Waiter, turn);
        NodeState *offered_by = waiter->offered_by;
        heap_remove(&run->agenda, &waiter->turn);
        waiter->is_due = false;
        waiter->offered_by = NULL;
        bool moved = waiter->turn.key < FIRST_QUEUE_TURN
                         ? departure_of_blocked(run, CONTAINER_OF(waiter, Blockage, waiter))
                         : sending_try(run, CONTAINER_OF(waiter, NodeState, queue.waiter));
        if (offered_by)
            node_offer_room(run, offered_by);
        if (moved)
            return true;
    }
    return false;
}

static bool make_a_move(Run *run)
{
    if (run->setup.without_shortcuts)
        wake_everything(run);
    if (!list_is_empty(&run->ready)) {
        Transaction *transaction = linked_transaction(run->ready.next);
        list_remove(&transaction->link);
        departure_of_ready(run, transaction);
        return true;
    }
    return move_a_waiter(run) || request_grant_one(run) ||
           (run->creating && source_continue_creation(run));
}

bool settling_step(Run *run)
{
    if (!run->is_unsettled || run->is_stopping)
        return false;
    return run->is_unsettled = make_a_move(run);
}

void settling_finish(Run *run)
{
    while (settling_step(run))
        continue;
}

void event_move_clock(Run *run, double time)
{
    if (time <= run->now)
        return;
    variables_refresh(run);
    run->now = time;
    run->steps_left = run->steps_allowed;
}

void event_attend(Run *run, double time)
{
    event_move_clock(run, time);
    signal_fire(run, &run->clock_changed);
    if (run->statistics_were_cleared)
        wake_every_queue(run);
    run->statistics_were_cleared = false;
    run->is_attentive = run->stale_variables != NULL;
}

static void end_service(Run *run, Transaction *transaction)
{
    NodeState *node = node_of(run, transaction);
    if (node->kind == NODE_FACILITY)
        facility_finish(run, node, transaction);
    else
        transaction_make_ready(run, transaction);
}

void event_handle(Run *run, const Event *event)
{
    Event current = *event;
    run->is_unsettled = true;
    /* A visit has a settling of its own only when nothing else happens at that time. */
    while (event_kind(&current) == EVENT_VISIT) {
        waiter_wake(run, &CONTAINER_OF(current.timer, NodeState, queue.visit)->queue.waiter);
        const Event *next = calendar_next(&run->calendar);
        if (!next || next->time > run->now)
            return;
        current = calendar_take(&run->calendar);
    }
    switch (event_kind(&current)) {
    case EVENT_SERVICE_END:
        end_service(run, CONTAINER_OF(current.timer, Transaction, timer));
        break;
    case EVENT_DELIVERY:
        request_serve(run, CONTAINER_OF(current.timer, Transaction, timer)->request);
        break;
    case EVENT_RETURN:
        resource_welcome(run, CONTAINER_OF(current.timer, Return, timer));
        break;
    case EVENT_CREATION:
        source_begin_creation(run, CONTAINER_OF(current.timer, NodeState, source.timer));
        break;
    default:
        queue_renege(run, CONTAINER_OF(current.timer, Transaction, timer));
    }
}
