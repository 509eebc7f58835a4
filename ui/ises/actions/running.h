/* Running the model for the user, who is asked what is in doubt and told how the study ends. */
#ifndef UI_ISES_ACTIONS_RUNNING_H
#define UI_ISES_ACTIONS_RUNNING_H

#include "ui/ises/frame/app.h"

/* Begins a study and pauses at the start of its first run, after any pilots. A refusal changes
   nothing, and the caller frees the problem; that is NULL if the user has been told, or cancelled.
 */
bool running_begin(App *app, Build *build, const Design *design, char **problem);
/* The same for the text as it stands and the command line's design; the user is told of a refusal.
 */
bool running_restart(App *app);
/* Animates the text as it stands under that design, in the network view. */
void running_watch(App *app, const Design *design);

/* Makes sure of a run of the text as it stands, paused at its start if it is new. If the text was
   edited in the middle of a run, the user chooses. False, and the user has been told why, if there
   is none. */
bool running_prepare(App *app);
/* The same, but false too if nothing is left to do. */
bool running_prepare_step(App *app);

/* Runs the study to its end behind a progress window, and shows the report. */
void running_to_report(App *app, const char *title);
/* Watches that run afresh, up to `time` and whatever the breakpoints, behind a progress window. */
void running_seek(App *app, size_t turn, double time);

/* Each is as in simulation.h. */
int running_work(App *app);
void running_pause(App *app);
void running_step(App *app);
void running_step_move(App *app);
void running_alter(App *app, Alteration alteration);
void running_went_back(App *app);

/* Shows the problem of a design that was given in a form. */
void running_tell_refusal(App *app, const char *title, const char *problem);

#endif
