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
        if (run->stations[i].kind == NODE_QUEUE && run->stations[i].length)
            waiter_wake(run, &run->stations[i].queue.waiter);
}

/* The rules taken literally, against which the tests check what is woken. */
static void wake_everything(Run *run)
{
    wake_every_queue(run);
    for (Link *link = run->blocked.next; link != &run->blocked; link = link->next)
        waiter_wake(run, &CONTAINER_OF(link, Blockage, link)->waiter);
    for (int32_t i = 0; i < run->model->variable_count; i++)
        if (run->model->variables[i].kind == VARIABLE_TIME_BASED)
            tracker_make_stale(run, &run->trackers[i]);
}

static bool move_a_waiter(Run *run)
{
    while (run->agenda.top) {
        Waiter *waiter = CONTAINER_OF(run->agenda.top, Waiter, turn);
        Station *offered_by = waiter->offered_by;
        heap_remove(&run->agenda, &waiter->turn);
        waiter->is_due = false;
        waiter->offered_by = NULL;
        bool moved = waiter->turn.key < FIRST_QUEUE_TURN
                         ? depart_blocked(run, CONTAINER_OF(waiter, Blockage, waiter))
                         : queue_try_to_send(run, CONTAINER_OF(waiter, Station, queue.waiter));
        if (offered_by)
            offer_room(run, offered_by);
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
        depart_ready(run, transaction);
        return true;
    }
    return move_a_waiter(run) || request_grant_one(run) ||
           (run->creating && source_continue_creation(run));
}

bool settle_once(Run *run)
{
    if (!run->is_unsettled || run->is_stopping)
        return false;
    return run->is_unsettled = make_a_move(run);
}

void settle(Run *run)
{
    while (settle_once(run))
        continue;
}

void move_clock(Run *run, double time)
{
    if (time <= run->now)
        return;
    trackers_refresh(run);
    run->now = time;
    run->steps_left = run->steps_allowed;
}

void attend_to_event(Run *run, double time)
{
    move_clock(run, time);
    signal_fire(run, &run->clock_changed);
    if (run->statistics_were_cleared)
        wake_every_queue(run);
    run->statistics_were_cleared = false;
    run->is_attentive = run->stale_trackers != NULL;
}

static void end_service(Run *run, Transaction *transaction)
{
    Station *station = station_of(run, transaction);
    if (station->kind == NODE_FACILITY)
        facility_finish(run, station, transaction);
    else
        transaction_make_ready(run, transaction);
}

void handle_event(Run *run, const Event *event)
{
    Event current = *event;
    run->is_unsettled = true;
    /* A visit has a settling of its own only when nothing else happens at that time. */
    while (event_kind(&current) == EVENT_VISIT) {
        waiter_wake(run, &CONTAINER_OF(current.timer, Station, queue.visit)->queue.waiter);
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
        stock_welcome(run, CONTAINER_OF(current.timer, Return, timer));
        break;
    case EVENT_CREATION:
        source_begin_creation(run, CONTAINER_OF(current.timer, Station, source.timer));
        break;
    default:
        queue_renege(run, CONTAINER_OF(current.timer, Transaction, timer));
    }
}
