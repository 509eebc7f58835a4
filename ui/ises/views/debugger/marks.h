/* Showing breakpoints and what has just been executed, in the source and on the network. */
#ifndef UI_ISES_VIEWS_DEBUGGER_MARKS_H
#define UI_ISES_VIEWS_DEBUGGER_MARKS_H

#include "ui/ises/views/debugger/state.h"

extern const NetworkMarker marks_on_network;

void marks_for_line(App *app, uint32_t line, GutterMark *mark);
/* Brings the last move's statement into view, if the editor is in front. */
void marks_reveal(App *app);
/* The last event's moves in words, on the surface's last rows. Gives how many it took. */
int marks_draw_moves(App *app, Surface surface);

#endif
