/* Find, replace and go to line. */
#ifndef UI_ISES_VIEWS_EDITOR_SEARCH_H
#define UI_ISES_VIEWS_EDITOR_SEARCH_H

#include "ui/ises/views/editor/state.h"

void search_find(App *app);
void search_next(App *app);
void search_previous(App *app);
void search_replace(App *app);
void search_go_to_line(App *app);

#endif
