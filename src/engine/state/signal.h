/* Telling the waiters and TIME.BASED variables that depend on something that it has changed. */
#ifndef SRC_ENGINE_STATE_SIGNAL_H
#define SRC_ENGINE_STATE_SIGNAL_H

#include "src/engine/state/variable_state.h"

void signal_fire(Run *run, Signal *signal);
/* Fires a subject's own signal, and its family's, which may be NULL. */
void signal_change(Run *run, Signal *own, Signal *family);
void signal_add_dependent(Run *run, Signal *signal, VariableState *variable);
void signal_add_system(Run *run, Signal *signal, FlowSystem *system);
/* A state moves unseen, so its signal fires whenever it may have been assigned. */
Signal *signal_for_state(Run *run, Cell cell);
/* The signal of what some code reads, which from now on is watched. */
Signal *signal_for(Run *run, Dependency dependency);

void signal_add_read(Run *run, Listener *listener, Dependency dependency);
void signal_add_reads(Run *run, Listener *listener, const Code *code);

/* To be called before a listener's code is worked out, and then the other if it must wait. */
static inline void listener_begin(Run *run, Listener *listener)
{
    calendar_cancel(&run->calendar, &listener->visit);
    run->earliest_threshold = INFINITY;
}

static inline void listener_wait(Run *run, Listener *listener)
{
    for (int32_t i = 0; i < listener->read_count; i++)
        waiter_subscribe(run, &listener->waiter, &listener->reads[i]->waiters);
    run->is_attentive |= run->clock_changed.waiters.top != NULL;
    if (listener->system)
        waiter_wake(run, listener->system);
    if (run->earliest_threshold < INFINITY)
        calendar_add(&run->calendar, run->earliest_threshold, EVENT_VISIT, &listener->visit);
}

void signal_cell_changed(Run *run, Cell cell);

/* To be called once a named cell may have changed. */
ALWAYS_INLINE void signal_cell_written(Run *run, Cell cell)
{
    if (UNLIKELY(cell < run->watched_cell_limit) && run->cell_watches[cell])
        signal_cell_changed(run, cell);
}

#endif
