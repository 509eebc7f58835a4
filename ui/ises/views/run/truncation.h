/* F9: the end of the transient period, the method of observing, and on to the report. */
#ifndef UI_ISES_VIEWS_RUN_TRUNCATION_H
#define UI_ISES_VIEWS_RUN_TRUNCATION_H

#include "ui/ises/frame/app.h"

void truncation_ask(App *app);

#endif
