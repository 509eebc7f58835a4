/* Events, and the settling that follows each, one move at a time. */
#ifndef SRC_ENGINE_RUN_SETTLING_H
#define SRC_ENGINE_RUN_SETTLING_H

#include "src/engine/state/run_errors.h"
#include "src/engine/state/run_state.h"

void settling_finish(Run *run);
/* Gives whether anything moved. */
bool settling_step(Run *run);
void event_handle(Run *run, const Event *event);
void event_move_clock(Run *run, double time);
void event_attend(Run *run, double time);

/* Takes the calendar's next event, and moves the clock to it. */
ALWAYS_INLINE Event event_begin(Run *run)
{
    Event event = calendar_take(&run->calendar);
    run->event_count++;
    if (UNLIKELY(run->is_attentive)) {
        event_attend(run, event.time);
    } else if (event.time > run->now) {
        run->now = event.time;
        run->steps_left = run->steps_allowed;
    }
    return event;
}

/* Does events up to the horizon by way of shortcuts; see express.c. */
void express_advance(Run *run, double until, uint64_t *events);

#endif
