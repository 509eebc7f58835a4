/* Moving the run to and fro. */
#ifndef UI_ISES_VIEWS_DEBUGGER_STEP_H
#define UI_ISES_VIEWS_DEBUGGER_STEP_H

#include "ui/ises/views/debugger/state.h"

void step_move(App *app);
void step_back_event(App *app);
void step_back_move(App *app);
void step_back_to_breakpoint(App *app);
void step_to_time(App *app);
void step_to_cursor(App *app);
void step_followed(App *app);

/* Says which breakpoints the run has stopped at, if any. */
void step_announce_breakpoints(App *app);

#endif
