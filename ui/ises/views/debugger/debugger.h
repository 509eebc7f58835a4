/* The debugger: stepping both ways, breakpoints, and the inspector. */
#ifndef UI_ISES_VIEWS_DEBUGGER_DEBUGGER_H
#define UI_ISES_VIEWS_DEBUGGER_DEBUGGER_H

#include "ui/ises/frame/area.h"

extern const Area debugger_area;

#endif
