/* Draws the editor: the gutter, the text in its colours, and the panel of a problem. */
#ifndef UI_ISES_VIEWS_EDITOR_PAGE_H
#define UI_ISES_VIEWS_EDITOR_PAGE_H

#include "ui/ises/frame/app.h"

void page_draw(App *app, Surface surface);

#endif
