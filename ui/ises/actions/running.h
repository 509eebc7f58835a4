/* The run being watched: what the network, the plots and the debugger may ask of it. */
#ifndef UI_ISES_ACTIONS_RUNNING_H
#define UI_ISES_ACTIONS_RUNNING_H

#include "src/debug/timeline.h"
#include "ui/ises/frame/app.h"

extern const Area simulation_area;

/* Both are NULL until a run starts. A run keeps the build that it began with, whatever is edited
   meanwhile, and stays to be looked at when it is over. The runs of one build share a timeline. */
Build *simulation_build(const App *app);
Timeline *simulation_timeline(const App *app);

/* The moves being animated, oldest first and without their attributes. The run has already made
   them. There are none at full speed, and only the first few hundred of a crowd. */
const Move *simulation_moves(const App *app, size_t *count);
/* How far their animation has got: from 0, to 1 when they have arrived. */
double simulation_phase(const App *app);

bool simulation_is_running(const App *app);
/* Makes sure of a run of the text as it stands, paused at its start if it is new. If the text was
   edited in the middle of a run, the user chooses. False, and the user has been told why, if there
   is none. */
bool simulation_prepare(App *app);
/* The same, but false too if nothing is left to do. */
bool simulation_prepare_step(App *app);
void simulation_pause(App *app);
/* Goes on at full speed, and pauses at `time` (which may be INFINITY), at a breakpoint or at the
   end of this run. It returns at once. */
void simulation_run_until(App *app, double time);
/* One move, of the next run if this one has ended. */
void simulation_step_move(App *app);
/* The run must be paused. */
void simulation_alter(App *app, Alteration alteration);
/* Call it after taking the timeline back. It pauses, and brings all else up to date. */
void simulation_went_back(App *app);

/* The watched run's place among the runs, from 0, and how many are planned. */
size_t simulation_turn(const App *app);
size_t simulation_run_count(const App *app);
/* Watches that run afresh, up to `time` and whatever the breakpoints, behind a progress window. */
void simulation_seek(App *app, size_t turn, double time);

#endif
