/* Moving the clock, and doing what an event is for. */
#ifndef SRC_ENGINE_RUN_EVENTS_H
#define SRC_ENGINE_RUN_EVENTS_H

#include "src/engine/state/transaction.h"

void event_handle(Run *run, const Event *event);
void event_end_service(Run *run, Transaction *transaction);
void event_move_clock(Run *run, double time);
void event_attend(Run *run, double time);

/* Takes the calendar's next event, and moves the clock to it. Gives whether that woke nothing. */
ALWAYS_INLINE bool event_begin_quietly(Run *run, const Event *next)
{
    double time = next->time;
    calendar_drop(&run->calendar, next);
    INVARIANT(time >= run->now);
    run->event_count++;
    if (UNLIKELY(run->is_attentive)) {
        event_attend(run, time);
        return !run->is_unsettled;
    }
    if (LIKELY(time > run->now)) {
        run->now = time;
        run->steps_left = run->steps_allowed;
    }
    return true;
}

/* The same, giving the event. */
ALWAYS_INLINE Event event_begin(Run *run)
{
    Event event = *calendar_glance(&run->calendar);
    event_begin_quietly(run, &event);
    return event;
}

#endif
