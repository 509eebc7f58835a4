/* Choosing the end of the transient period on a large plot. */
#ifndef UI_ISES_SIMULATION_CURSOR_H
#define UI_ISES_SIMULATION_CURSOR_H

#include "ui/ises/app.h"

/* For a paused run. False if cancelled. */
bool choose_transient(App *app, double *transient);

#endif
