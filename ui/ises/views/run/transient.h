/* Choosing the end of the transient period on a large plot. */
#ifndef UI_ISES_VIEWS_RUN_TRANSIENT_H
#define UI_ISES_VIEWS_RUN_TRANSIENT_H

#include "ui/ises/frame/app.h"

/* For a paused run. False if cancelled. */
bool transient_choose(App *app, double *transient);

#endif
