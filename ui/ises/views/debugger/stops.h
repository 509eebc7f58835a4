/* Setting and clearing breakpoints. */
#ifndef UI_ISES_VIEWS_DEBUGGER_STOPS_H
#define UI_ISES_VIEWS_DEBUGGER_STOPS_H

#include "ui/ises/views/debugger/places.h"

Breakpoint stops_breakpoint_at(ModelPlace place);

/* Gives the run's timeline the user's breakpoints, and no others. */
void stops_install(App *app);
void stops_remove(App *app, size_t index);
void stops_clear(Debugger *debugger);

void stops_toggle_place(App *app, const Build *build, ModelPlace place);
/* On a condition's becoming true, or an expression's changing. False, with a message, if the text
   is neither. */
bool stops_add_expression(App *app, const char *text);

void stops_toggle_here(App *app);
void stops_toggle_line(App *app, uint32_t line);
void stops_ask_expression(App *app);
void stops_ask_time(App *app);
void stops_remove_all(App *app);

#endif
