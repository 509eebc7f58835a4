/* Asking about a run: why a transaction waits, and where it has been. */
#ifndef UI_ISES_VIEWS_DEBUGGER_QUESTIONS_H
#define UI_ISES_VIEWS_DEBUGGER_QUESTIONS_H

#include "ui/ises/views/debugger/state.h"

/* Of a transaction, or of the one in a node that is most worth asking about. */
void questions_explain(App *app, Item item);
void questions_follow(App *app, Item item);
/* Of what is selected or under the cursor, or else of one picked from a list. */
void questions_explain_here(App *app);

#endif
