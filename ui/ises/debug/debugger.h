/* The debugger: stepping both ways, breakpoints, and the inspector. */
#ifndef UI_ISES_DEBUG_DEBUGGER_H
#define UI_ISES_DEBUG_DEBUGGER_H

#include "ui/ises/area.h"

extern const Area debugger_area;

#endif
