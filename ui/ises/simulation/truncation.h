/* F9: the end of the transient period, the method of observing, and on to the report. */
#ifndef UI_ISES_SIMULATION_TRUNCATION_H
#define UI_ISES_SIMULATION_TRUNCATION_H

#include "ui/ises/app.h"

void truncate_run(App *app);

#endif
