/* The inspector: a panel of lists beside any view. */
#ifndef UI_ISES_VIEWS_DEBUGGER_PANEL_H
#define UI_ISES_VIEWS_DEBUGGER_PANEL_H

#include "ui/ises/views/debugger/state.h"

/* Opens it on that page, with the focus. */
void panel_show(App *app, PageId page);
/* Opens it, or gives it the focus, or closes it. */
void panel_toggle(App *app);
Item panel_selection(const App *app);

/* Gives what is left of the surface. */
Rect panel_draw(App *app, Surface surface);
bool panel_handle(App *app, const InputEvent *event);

#endif
