#include "src/engine/nodes/node.h"

#include "src/engine/nodes/auxiliary.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/source.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/transaction.h"
#include "src/engine/values/interpreter.h"

void node_account_unusual(NodeState *node, double elapsed)
{
    if (elapsed <= 0)
        return;
    int32_t length = node->length, busy = length;
    node->high = length > node->high ? length : node->high;
    node->low = length < node->low ? length : node->low;
    if (node->kind == NODE_FACILITY) {
        FacilityState *facility = &node->facility;
        busy -= facility->blocked + facility->starved;
        facility->blocked_area += facility->blocked * elapsed;
        facility->starved_area += facility->starved * elapsed;
        if (length > node->size)
            facility->excess_area += (length - node->size) * elapsed;
    }
    node->area += busy * elapsed;
}

NodeState *node_obstacle(const Run *run, NodeState *node, const NodeState *leaving)
{
    /* Passages may form a ring, which never has room. */
    for (int32_t hops = 0; hops <= run->model->node_count; hops++) {
        int32_t held = node->length + node->claimed - (node == leaving);
        if (held < node->size)
            return NULL;
        if (held || !node_is_passage(node))
            break;
        node = node->queue.passes_to;
    }
    return node;
}

void node_enter(Run *run, NodeState *node, Transaction *transaction)
{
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
    transaction_announce(run, MOVE_LOST, transaction, NULL, 0);
    transaction_end(run, transaction);
}

static void set_size(Run *run, NodeState *node, double size, Span span)
{
    if (size <= -1)
        run_fail(run, span, "%s cannot have %s%.15g%s", node->declared->name,
                 node->kind == NODE_QUEUE ? "a capacity of " : "", size,
                 node->kind == NODE_QUEUE ? "" : " servers");
    node->exact_size = fabs(trunc(size));
    node->size = size < UNLIMITED ? (int32_t)size : UNLIMITED;
}

static void size_one(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    node->is_sized = true;
    double unstated = node->kind == NODE_FACILITY ? 1 : INFINITY;
    set_size(run, node, evaluate_or(run, &declared->size, run->nobody, unstated),
             declared->size.span);
    if (node->kind == NODE_SOURCE)
        source_set_limit(run, node);
    if (node->kind != NODE_QUEUE)
        return;
    if (!node->size && !node->queue.passes_to)
        run_fail(run, declared->size.span,
                 "%s has a capacity of 0, so it must have a single plain exit: one branch, with no "
                 "condition",
                 declared->name);
    queue_set_accumulate(run, node, evaluate_or(run, &declared->queue.accumulate, run->nobody, 1),
                         declared->queue.accumulate.span);
}

void sizing_node(Run *run, NodeState *node)
{
    while (!node->is_sized) {
        size_one(run, node);
        if (node_is_passage(node))
            node = node->queue.passes_to;
    }
}

static double capacity_area(const Run *run, const NodeState *node)
{
    double elapsed = run->now - node->facility.capacity_since;
    return node->facility.capacity_area + (elapsed > 0 ? node->exact_size * elapsed : 0);
}

void node_resize(Run *run, NodeState *node, double size, Span span)
{
    node_account(node, run->now);
    if (node->kind == NODE_FACILITY) {
        node->facility.capacity_area = capacity_area(run, node);
        node->facility.capacity_since = run->now;
    }
    /* Those held up beyond a passage may now find room in it. */
    NodeState *beyond = node_is_passage(node) ? node_obstacle(run, node, NULL) : NULL;
    set_size(run, node, size, span);
    if (beyond && node->size)
        waiters_wake_all(run, &beyond->room_waiters);
    node_changed(run, node);
    node_offer_room(run, node);
    node_wake_partner(run, node);
    /* What a shortcut knew of the room here no longer holds. */
    run->is_unsettled = true;
}

Occupancy node_occupancy(const Run *run, const NodeState *node)
{
    /* On a copy, since rounding must not depend on who looks and when. */
    NodeState now = *node;
    node_account(&now, run->now);
    Occupancy occupancy = {.length_area = now.area, .busy_area = now.area, .high = NAN, .low = NAN};
    if (now.high >= 0) {
        occupancy.high = now.high;
        occupancy.low = now.low;
    }
    if (now.kind == NODE_FACILITY) {
        occupancy.blocked_area = now.facility.blocked_area;
        occupancy.starved_area = now.facility.starved_area;
        occupancy.length_area += occupancy.blocked_area + occupancy.starved_area;
        occupancy.capacity_area = capacity_area(run, &now) + now.facility.excess_area;
    }
    return occupancy;
}

double node_utilization(const Occupancy *occupancy)
{
    if (occupancy->capacity_area <= 0)
        return NAN;
    return fmin(1, occupancy->busy_area / occupancy->capacity_area);
}

void node_clear(Run *run, NodeState *node)
{
    node->before.entered = node->entered;
    node->before.left = node_left(node);
    node->before.lost = node->lost;
    node->before.length_area += node_occupancy(run, node).length_area;
    node->since = run->now;
    node->area = 0;
    node->high = -1;
    node->low = UNLIMITED;
    node->waits = (Waits){0};
    if (node->kind == NODE_QUEUE)
        node->queue.reneged = 0;
    if (node->kind == NODE_FACILITY) {
        FacilityState *facility = &node->facility;
        facility->blocked_area = facility->starved_area = 0;
        facility->capacity_area = facility->excess_area = 0;
        facility->capacity_since = run->now;
    }
}
