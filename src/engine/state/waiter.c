#include "src/engine/state/waiter.h"

#include "src/engine/state/run_state.h"

struct Subscription {
    HeapItem turn;
    Heap *waiters;
    Waiter *waiter;
    Subscription *next;
};

void waiter_subscribe(Run *run, Waiter *waiter, Heap *waiters)
{
    Subscription *subscription = region_take(&run->host.region, sizeof *subscription);
    subscription->turn.key = waiter->turn.key;
    subscription->waiters = waiters;
    subscription->waiter = waiter;
    subscription->next = waiter->subscriptions;
    waiter->subscriptions = subscription;
    heap_insert(waiters, &subscription->turn);
}

void waiter_unsubscribe(Run *run, Waiter *waiter)
{
    while (waiter->subscriptions) {
        Subscription *subscription = waiter->subscriptions;
        waiter->subscriptions = subscription->next;
        heap_remove(subscription->waiters, &subscription->turn);
        region_give(&run->host.region, subscription, sizeof *subscription);
    }
}

void waiter_wake(Run *run, Waiter *waiter)
{
    run->is_unsettled = true;
    if (waiter->is_due)
        return;
    waiter_unsubscribe(run, waiter);
    waiter->is_due = true;
    heap_insert(&run->agenda, &waiter->turn);
}

Waiter *waiters_first(const Heap *waiters)
{
    return CONTAINER_OF(waiters->top, Subscription, turn)->waiter;
}

void waiters_wake_all(Run *run, Heap *waiters)
{
    while (waiters->top)
        waiter_wake(run, waiters_first(waiters));
}
