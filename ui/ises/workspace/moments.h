/* Model time as the user reads and types it. */
#ifndef UI_ISES_WORKSPACE_MOMENTS_H
#define UI_ISES_WORKSPACE_MOMENTS_H

#include "src/engine/inspection/inspect.h"

/* `08:15`, `Tue 08:15` or with the date, as suits that time. Empty with no $CLOCK. */
ClockText moment_of_clock(const Clock *clock, double time);
/* A number or, with $CLOCK, a moment such as `Tue 08:15`, with or without its quotes. */
bool moment_read(const Clock *clock, const char *text, double *time);

/* The time itself where there is no $CLOCK. */
ClockText moment_text(const Clock *clock, double time);
/* `4 until 12:00`, or `4` after its last step. */
const char *moment_schedule_text(Arena *arena, const Run *run, const StepSchedule *schedule);

#endif
