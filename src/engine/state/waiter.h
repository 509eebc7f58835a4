/*
 * Keeping track of what may have become possible. A queue or blocked transaction that cannot move
 * subscribes to what stopped it, and costs nothing until one of those changes and puts it back on
 * the agenda. New room wakes only the first in turn, which passes on any that it leaves.
 */
#ifndef SRC_ENGINE_STATE_WAITER_H
#define SRC_ENGINE_STATE_WAITER_H

#include "src/engine/state/setup.h"
#include "src/engine/structures/heap.h"

typedef struct Dependent Dependent;
typedef struct NodeState NodeState;
typedef struct Subscription Subscription;

typedef struct {
    Heap waiters;          /* of subscriptions */
    Dependent *dependents; /* TIME.BASED variables */
} Signal;

/* A blocked transaction or a queue. Its key is its turn in steps 2 and 3 of a settling. */
typedef struct {
    HeapItem turn;
    Subscription *subscriptions;
    NodeState *offered_by; /* woken for room there, which it must pass on if it leaves any */
    bool is_due;           /* on the agenda */
} Waiter;

/* Queues' turns come after those of all blocked transactions. */
#define FIRST_QUEUE_TURN (UINT64_C(1) << 62)

void waiter_subscribe(Run *run, Waiter *waiter, Heap *waiters);
void waiter_unsubscribe(Run *run, Waiter *waiter);
void waiter_wake(Run *run, Waiter *waiter);
void waiters_wake_all(Run *run, Heap *waiters);

/* There must be one. */
Waiter *waiters_first(const Heap *waiters);

#endif
