#include "src/engine/nodes/node.h"

#include "src/engine/nodes/auxiliary.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/values/sizing.h"

void node_enter(Run *run, NodeState *node, Transaction *transaction)
{
    INVARIANT(!transaction->timer.ticket && node->kind != NODE_SOURCE);
    if (node->entry == ENTRY_TERM) {
        node_of(run, transaction)->terminated++;
        transaction_end(run, transaction);
    } else if (node->kind == NODE_QUEUE) {
        queue_join(run, node, transaction, BY_DISCIPLINE);
    } else if (node->kind == NODE_FACILITY) {
        facility_enter(run, node, transaction);
    } else {
        auxiliary_enter(run, node, transaction);
    }
}

void node_withdraw(Run *run, NodeState *node, Transaction *transaction)
{
    if (node->kind == NODE_QUEUE) {
        queue_leave(run, node, transaction);
    } else {
        facility_stop_service(run, node, transaction);
        node_remove(run, node);
    }
    transaction->state = TRANSACTION_MOVING;
}

void node_lose(Run *run, NodeState *node, Transaction *transaction)
{
    node->lost++;
    transaction_announce(run, MOVE_LOST, transaction, NO_INDEX, 0);
    transaction_end(run, transaction);
}

void node_resize(Run *run, NodeState *node, double size, Span span)
{
    node_account(node, run->now);
    if (node->kind == NODE_FACILITY) {
        node->facility.capacity_area = node_capacity_area(run, node);
        node->facility.capacity_since = run->now;
    }
    /* Those held up beyond a passage may now find room in it. */
    NodeState *beyond = node_is_passage(node) ? node_obstacle(run, node, NULL) : NULL;
    sizing_set(run, node, size, span);
    if (beyond && node->size)
        waiters_wake_all(run, &beyond->room_waiters);
    node_changed(run, node);
    node_offer_room(run, node);
    node_wake_partner(run, node);
    /* What a shortcut knew of the room here no longer holds. */
    run->is_unsettled = true;
}
