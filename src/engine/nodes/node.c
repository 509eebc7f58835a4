#include "src/engine/nodes/node.h"

#include "src/engine/nodes/auxiliary.h"
#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/state/node_figures.h"
#include "src/engine/values/sizing.h"

void node_enter(Run *run, NodeState *node, Transaction *transaction)
{
    INVARIANT(!transaction->timer.ticket && node->kind != NODE_SOURCE);
    if (node->entry == ENTRY_TERM) {
        ending_by_branch(run, node_of(run, transaction), transaction);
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
        node_leave(run, node, transaction);
    }
    transaction->state = TRANSACTION_MOVING;
}

void node_divert(Run *run, NodeState *from, Transaction *transaction, NodeState *refuge)
{
    if (refuge->entry == ENTRY_TERM)
        ending_dismiss(run, from, transaction);
    else if (node_has_room(run, refuge, NULL))
        node_enter(run, refuge, transaction);
    else
        ending_lose(run, from, transaction);
}

void node_resize(Run *run, NodeState *node, double size, Span span)
{
    node_account(node, run->now);
    if (node->kind == NODE_FACILITY)
        node_account_capacity(run, node);
    /* Those held up beyond a passage may now find room in it. */
    NodeState *beyond = node_is_passage(node) ? node_obstacle(run, node, NULL) : NULL;
    double old_size = node->exact_size;
    sizing_set(run, node, size, span);
    if (node->exact_size != old_size)
        node->sized_at = run->now;
    if (node->has_servers)
        servers_recount(run, node);
    if (beyond && node->size)
        waiters_wake_all(run, &beyond->room_waiters);
    node_changed(run, node);
    node_offer_room(run, node);
    node_wake_partner(run, node);
}

void nodes_wake_all(Run *run)
{
    for (NodeState *node = run->nodes; node < node_term(run); node++) {
        if (node->kind == NODE_QUEUE && node->length)
            waiter_wake(run, &node->queue.listener.waiter);
        else if (node->kind == NODE_SOURCE && node->source.listener.waiter.turn.key)
            waiter_wake(run, &node->source.listener.waiter);
    }
}
