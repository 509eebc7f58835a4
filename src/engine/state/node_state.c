#include "src/engine/state/node_state.h"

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

void node_offer_room(Run *run, NodeState *node)
{
    if (!node->room_waiters.top || !node_has_own_room(node))
        return;
    Waiter *waiter = waiters_first(&node->room_waiters);
    waiter_wake(run, waiter);
    waiter->offered_by = node;
}

double node_capacity_area(const Run *run, const NodeState *node)
{
    double elapsed = run->now - node->facility.capacity_since;
    return node->facility.capacity_area + (elapsed > 0 ? node->exact_size * elapsed : 0);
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
        occupancy.capacity_area = node_capacity_area(run, &now) + now.facility.excess_area;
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
    node->before.terminated = node->terminated;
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

double node_mean_wait(const NodeState *queue)
{
    int64_t left = node_left(queue) - queue->before.left;
    return left ? queue->waits.sum / (double)left : NAN;
}
