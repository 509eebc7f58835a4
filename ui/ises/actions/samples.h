/* The sample models that come with the program. */
#ifndef UI_ISES_ACTIONS_SAMPLES_H
#define UI_ISES_ACTIONS_SAMPLES_H

#include "ui/ises/frame/app.h"

/* Lets the user pick one. NULL if none was picked, or none can be found. The caller frees it. */
char *samples_pick(App *app);
/* Once a copy of that sample is saved: puts the data files that it names beside it, and says so. It
   replaces no file. */
void samples_bring_data(App *app, const char *sample);

#endif
