#include "src/engine/state/node_state.h"

#include "src/engine/state/belongings.h"
#include "src/engine/state/server_state.h"

/* Gives how many of the `active`, which are neither blocked nor starved, count as busy. */
static double account_servers(NodeState *node, int32_t active, double elapsed)
{
    const Servers *servers = node->facility.servers;
    double busy = active - servers->paused;
    if (servers->is_shared) {
        busy *= servers->sharing.speed;
    } else {
        int32_t inside = node->length - servers->overtime - servers->resting;
        node->facility.excess_area +=
            (greatest(inside - servers->count, 0) + servers->overtime) * elapsed;
    }
    node->facility.paused_area += servers->paused * elapsed;
    node->facility.down_area += servers->down * elapsed;
    node->facility.waste_area += (active - busy) * elapsed;
    return busy;
}

void node_account_unusual(NodeState *node, double elapsed)
{
    if (elapsed <= 0)
        return;
    int32_t length = node->length;
    double busy = length;
    node->high = greatest(length, node->high);
    node->low = least(length, node->low);
    node->usual_high = node_usual_high(node);
    if (node->kind == NODE_FACILITY) {
        FacilityState *facility = &node->facility;
        int32_t active = length - facility->blocked - facility->starved;
        busy = node->has_servers ? account_servers(node, active, elapsed) : active;
        facility->blocked_area += facility->blocked * elapsed;
        facility->starved_area += facility->starved * elapsed;
        if (length > node->size && !node->has_servers)
            facility->excess_area += (length - node->size) * elapsed;
    }
    node->area += busy * elapsed;
}

NodeState *node_obstacle(const Run *run, NodeState *node, const Transaction *leaving)
{
    /* Passages may form a ring, which never has room. */
    for (int32_t hops = 0; hops <= run->model->node_count; hops++) {
        bool is_own = leaving && leaving->node == node->index;
        if (is_own && node->has_servers && node->size < UNLIMITED)
            return servers_room(node->facility.servers, node->length, belongings_seat(leaving)) >
                           node->claimed
                       ? NULL
                       : node;
        int32_t held = node->length + node->claimed - is_own;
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
