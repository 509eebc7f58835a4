/* Asking about a run: why a transaction waits, where it has been, what an expression comes to. */
#ifndef UI_ISES_VIEWS_DEBUGGER_QUESTIONS_H
#define UI_ISES_VIEWS_DEBUGGER_QUESTIONS_H

#include "ui/ises/views/debugger/state.h"

/* Of a transaction, or of the one in a node that is most worth asking about. */
void explain_item(App *app, Item item);
void follow_item(App *app, Item item);
/* Of what is selected or under the cursor, or else of one picked from a list. */
void explain_here(App *app);

void watches_ask(App *app);
void watches_remove(App *app, size_t index);
/* For the model now being run. */
void watches_compile(App *app);
void watches_clear(Debugger *debugger);

#endif
