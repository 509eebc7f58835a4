/* The line under the text that points out a likely slip near the cursor, unasked. */
#ifndef UI_ISES_VIEWS_EDITOR_HINT_H
#define UI_ISES_VIEWS_EDITOR_HINT_H

#include "ui/ises/views/editor/state.h"

/* A hint, or an error that has a fix. NULL if there is none, or the panel shows a problem. */
const Diagnostic *hint_at_cursor(const Editor *editor);
/* Draws at the foot of the surface, and returns the rows taken. */
int hint_draw(const Editor *editor, Surface surface);

#endif
