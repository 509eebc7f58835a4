/* Schedules, and the capacities, servers and levels that follow them. */
#ifndef SRC_ENGINE_ACTIONS_SCHEDULES_H
#define SRC_ENGINE_ACTIONS_SCHEDULES_H

#include "src/engine/state/schedule_state.h"
#include "src/engine/state/setup.h"

void schedules_prepare(Run *run);
/* Works out their values, and puts those of time 0 in force. With `is_rehearsal`, for $PRE-RUN to
   read, an error leaves a value 0 and no random number is used up. */
void schedules_work_out(Run *run, bool is_rehearsal);
/* Puts their first steps on the calendar, once the nodes have their sizes. */
void schedules_begin(Run *run);
/* Makes this step and the others of this instant, which it takes from the calendar. */
void schedules_step(Run *run, ScheduleState *schedule);

#endif
