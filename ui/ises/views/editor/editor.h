/* What other areas may ask of the editor. */
#ifndef UI_ISES_VIEWS_EDITOR_EDITOR_H
#define UI_ISES_VIEWS_EDITOR_EDITOR_H

#include "ui/ises/frame/app.h"

extern const Area editor_area;

/* Opens the editor on a span of that build's text, wherever edits have since moved it. */
void editor_go_to(App *app, const Build *build, Span span);
/* The same for a run-time error or warning, whose message stays in view until the next edit. */
void editor_show_fault(App *app, const Build *build, const Diagnostic *fault);
/* Checks the text as it stands, and opens the editor on its first error. */
void editor_show_first_error(App *app);
/* An offset in the text as it stands. */
uint32_t editor_cursor(const App *app);

#endif
