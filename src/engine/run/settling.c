#include "src/engine/run/settling.h"

#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/request.h"
#include "src/engine/nodes/source.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/sending.h"

/* The rules taken literally, against which the tests check what is woken. */
static void wake_everything(Run *run)
{
    queues_wake_all(run);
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
