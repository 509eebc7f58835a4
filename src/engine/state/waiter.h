/*
 * Keeping track of what may have become possible. A queue or blocked transaction that cannot move
 * subscribes to what stopped it, and costs nothing until one of those changes and puts it back on
 * the agenda. New room wakes only the first in turn, which passes on any that it leaves.
 */
#ifndef SRC_ENGINE_STATE_WAITER_H
#define SRC_ENGINE_STATE_WAITER_H

#include "src/engine/state/setup.h"
#include "src/engine/structures/event.h"
#include "src/engine/structures/heap.h"

typedef struct Dependent Dependent;
typedef struct FlowSystem FlowSystem;
typedef struct NodeState NodeState;
typedef struct Subscription Subscription;

typedef struct {
    Heap waiters;          /* of subscriptions */
    Dependent *dependents; /* TIME.BASED variables, and systems of states */
} Signal;

/* A blocked transaction, a queue or a source. Its key is its turn in a settling. */
typedef struct {
    HeapItem turn;
    Subscription *subscriptions;
    NodeState *offered_by; /* woken for room there, which it must pass on if it leaves any */
    bool is_due;           /* on the agenda */
} Waiter;

/* Blocked transactions come first. A node's turn is one of these, and its index. */
#define FIRST_QUEUE_TURN (UINT64_C(1) << 62)
#define FIRST_WHEN_TURN (UINT64_C(2) << 62)
#define FIRST_RATE_TURN (UINT64_C(3) << 62)
#define FIRST_FLOW_TURN (UINT64_C(7) << 61) /* of a system of states */

/* A node that waits on what its code reads, and on the clock's thresholds. */
typedef struct {
    Waiter waiter;
    Timer visit;
    Signal **reads;
    Waiter *system; /* of the states whose crossings it waits for, or NULL */
    int32_t read_count;
} Listener;

static inline int32_t listener_node(const Listener *listener)
{
    return (int32_t)(listener->waiter.turn.key % FIRST_QUEUE_TURN);
}

void waiter_subscribe(Run *run, Waiter *waiter, Heap *waiters);
void waiter_unsubscribe(Run *run, Waiter *waiter);
void waiter_wake(Run *run, Waiter *waiter);
void waiters_wake_all(Run *run, Heap *waiters);

/* There must be one. */
Waiter *waiters_first(const Heap *waiters);

#endif
