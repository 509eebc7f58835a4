/*
 * Keeping track of what may have become possible. A queue or blocked transaction that cannot move
 * subscribes to what stopped it, and costs nothing until one of those changes and puts it back on
 * the agenda. New room wakes only the first in turn, which passes on any that it leaves.
 */
#ifndef SRC_ENGINE_STATE_SIGNAL_H
#define SRC_ENGINE_STATE_SIGNAL_H

#include "src/engine/state/run_state.h"

/* Queues' turns come after those of all blocked transactions. */
#define FIRST_QUEUE_TURN (UINT64_C(1) << 62)

void waiter_subscribe(Run *run, Waiter *waiter, Heap *waiters);
void waiter_unsubscribe(Run *run, Waiter *waiter);
void waiter_wake(Run *run, Waiter *waiter);
void waiters_wake_all(Run *run, Heap *waiters);
/* Wakes the first that waits for room there, if there is room. */
void node_offer_room(Run *run, NodeState *node);

void signal_fire(Run *run, Signal *signal);
/* Fires a subject's own signal, and its family's, which may be NULL. */
void signal_change(Run *run, Signal *own, Signal *family);
void signal_add_dependent(Run *run, Signal *signal, VariableState *variable);
/* The signal of what some code reads, which from now on is watched. */
Signal *signal_for(Run *run, Dependency dependency);

void signal_cell_changed(Run *run, Cell cell);

/* To be called once a named cell may have changed. */
ALWAYS_INLINE void signal_cell_written(Run *run, Cell cell)
{
    if (UNLIKELY(cell < run->watched_cell_limit) && run->cell_watches[cell])
        signal_cell_changed(run, cell);
}

#endif
