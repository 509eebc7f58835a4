/* Expressions whose values are kept in view. */
#ifndef UI_ISES_VIEWS_DEBUGGER_WATCHES_H
#define UI_ISES_VIEWS_DEBUGGER_WATCHES_H

#include "ui/ises/views/debugger/state.h"

void watches_ask(App *app);
void watches_remove(App *app, size_t index);
/* For the model now being run. */
void watches_compile(App *app);
void watches_clear(Debugger *debugger);

#endif
