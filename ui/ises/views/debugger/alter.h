/* Changing a paused run by hand. */
#ifndef UI_ISES_VIEWS_DEBUGGER_ALTER_H
#define UI_ISES_VIEWS_DEBUGGER_ALTER_H

#include "ui/ises/views/debugger/state.h"

/* The number, switch, node or resource that a row stands for. */
void alter_row(App *app, const SheetRow *row);
/* One picked from a list of all. */
void alter_picked(App *app);

#endif
