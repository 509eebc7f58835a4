/* The menu bar, the status line and the key bar. Each is given its own row. */
#ifndef UI_ISES_FRAME_BARS_H
#define UI_ISES_FRAME_BARS_H

#include "ui/ises/frame/app.h"

void draw_menu_bar(App *app, Surface row);
void draw_status_line(App *app, Surface row);
void draw_key_bar(App *app, Surface row);

/* Covers the status line with a text, for as long as an overlay is up. */
void draw_status_hint(const App *app, Surface screen, const char *text);

#endif
