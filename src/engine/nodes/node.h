/* What all four kinds of node do: hold transactions, count them, and have room or not. */
#ifndef SRC_ENGINE_NODES_NODE_H
#define SRC_ENGINE_NODES_NODE_H

#include "src/engine/state/run_state.h"
#include "src/engine/state/signal.h"

static inline NodeState *node_term(const Run *run)
{
    return &run->nodes[run->model->node_count];
}

ALWAYS_INLINE int64_t node_left(const NodeState *node)
{
    return node->entered - node->length;
}

void node_account_unusual(NodeState *node, double elapsed);

/* Brings the time-weighted figures up to `now`. It comes before any change to what they weigh. */
ALWAYS_INLINE void node_account(NodeState *node, double now)
{
    double elapsed = now - node->since;
    int32_t length = node->length;
    node->since = now;
    if (UNLIKELY(length > node->high || length < node->low || length > node->size ||
                 node->has_idle))
        node_account_unusual(node, elapsed);
    else
        node->area += length * elapsed;
}

ALWAYS_INLINE void node_changed(Run *run, NodeState *node)
{
    if (UNLIKELY(node->is_watched))
        signal_change(run, &node->changed, node->family_changed);
}

ALWAYS_INLINE void node_add(Run *run, NodeState *node, Transaction *transaction)
{
    node_account(node, run->now);
    node->length++;
    node->entered++;
    transaction->node = node->index;
    transaction->since = run->now;
    node_changed(run, node);
}

/* A facility's partner is not woken here; see node_remove. */
ALWAYS_INLINE void node_drop(Run *run, NodeState *node)
{
    node_account(node, run->now);
    node->length--;
    node_changed(run, node);
    if (UNLIKELY(node->room_waiters.top))
        node_offer_room(run, node);
}

/* Wakes the queue that feeds a facility, which needs no subscription. */
static inline void node_wake_partner(Run *run, const NodeState *node)
{
    if (node->partner && node->kind == NODE_FACILITY && node->partner->length)
        waiter_wake(run, &node->partner->queue.waiter);
}

static inline void node_remove(Run *run, NodeState *node)
{
    node_drop(run, node);
    node_wake_partner(run, node);
}

/* A queue of capacity 0 that lets transactions through. */
static inline bool node_is_passage(const NodeState *node)
{
    return !node->size && node->kind == NODE_QUEUE && node->queue.passes_to;
}

static inline bool node_has_own_room(const NodeState *node)
{
    return node->length < node->size || (!node->length && node_is_passage(node));
}

/* The node whose lack of room keeps a transaction out of `node`, or NULL if it may enter.
   `leaving` is the facility that the transaction is leaving, or NULL. */
NodeState *node_obstacle(const Run *run, NodeState *node, const NodeState *leaving);

ALWAYS_INLINE bool node_has_room(const Run *run, NodeState *node, const NodeState *leaving)
{
    return node->length + node->claimed < node->size || !node_obstacle(run, node, leaving);
}

/* Whether or not there is room. */
void node_enter(Run *run, NodeState *node, Transaction *transaction);
/* Takes a transaction out of a queue's or facility's line, other than by a departure. */
void node_withdraw(Run *run, NodeState *node, Transaction *transaction);
/* Counts and ends a transaction that has left `node` with nowhere to go. */
void node_lose(Run *run, NodeState *node, Transaction *transaction);

/* Works out its capacity, servers or limits, unless that has been done. */
void sizing_node(Run *run, NodeState *node);
void node_resize(Run *run, NodeState *node, double size, Span span);

/* The time-weighted figures of this observation, up to now. */
typedef struct {
    double length_area, busy_area, blocked_area, starved_area, capacity_area;
    double high, low; /* NaN if no time has passed */
} Occupancy;

Occupancy node_occupancy(const Run *run, const NodeState *node);
double node_utilization(const Occupancy *occupancy);
void node_clear(Run *run, NodeState *node);

#endif
