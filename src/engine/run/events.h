/* Moving the clock, and doing what an event is for. */
#ifndef SRC_ENGINE_RUN_EVENTS_H
#define SRC_ENGINE_RUN_EVENTS_H

#include "src/engine/state/run_state.h"

void event_handle(Run *run, const Event *event);
void event_move_clock(Run *run, double time);
void event_attend(Run *run, double time);

/* Takes the calendar's next event, and moves the clock to it. */
ALWAYS_INLINE Event event_begin(Run *run)
{
    Event event = calendar_take(&run->calendar);
    INVARIANT(event.time >= run->now);
    run->event_count++;
    if (UNLIKELY(run->is_attentive)) {
        event_attend(run, event.time);
    } else if (event.time > run->now) {
        run->now = event.time;
        run->steps_left = run->steps_allowed;
    }
    return event;
}

#endif
