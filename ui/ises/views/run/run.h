/* The Run menu, and the run on the status line. */
#ifndef UI_ISES_VIEWS_RUN_RUN_H
#define UI_ISES_VIEWS_RUN_RUN_H

#include "ui/ises/frame/area.h"

extern const Area run_area;

#endif
