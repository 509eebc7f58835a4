/* Errors and warnings in the editor: checking, jumping, the panel and the fix. */
#ifndef UI_ISES_VIEWS_EDITOR_PROBLEMS_H
#define UI_ISES_VIEWS_EDITOR_PROBLEMS_H

#include "ui/ises/views/editor/state.h"

void problems_forget(Problems *problems);
/* An area's `work`: checks the text again once typing has paused. */
int problems_work(App *app);

void problems_next(App *app);
void problems_apply_fix(App *app);
/* Shows a problem of that line. False if it has none. */
bool problems_show_line(App *app, uint32_t line);

/* Where a span of the diagnostic's text now lies. A place outside the text is its start. */
Span problem_span(const Editor *editor, const Diagnostic *diagnostic, Span span);
/* Draws at the foot of the surface, and returns the rows taken. */
int problems_draw_panel(const Editor *editor, Surface surface);
/* "2 errors", "1 warning" or nothing. */
void problems_describe(const Problems *problems, StringBuilder *out);

/* Checks the text as it stands, and opens the editor on its first error. */
void problems_show_first(App *app);
/* As app_show_fault. */
void problems_show_fault(App *app, const Build *build, const Diagnostic *fault);

/* They are those of the text as it stands. */
bool problems_are_current(const Editor *editor);
/* What Ctrl-T would do about one that has a fix. */
void problems_draw_fix(const Editor *editor, const Diagnostic *shown, Surface row);

#endif
