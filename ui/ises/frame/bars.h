/* The menu bar, the status line and the key bar. Each is given its own row. */
#ifndef UI_ISES_FRAME_BARS_H
#define UI_ISES_FRAME_BARS_H

#include "ui/ises/frame/app.h"

void bars_draw_menus(App *app, Surface row);
void bars_draw_status(App *app, Surface row);
void bars_draw_keys(App *app, Surface row);

/* Covers the status line with a text, for as long as an overlay is up. */
void bars_cover_status(const App *app, Surface screen, const char *text);

/* The same for the key bar. The keys end with a zeroed one. */
void bars_cover_keys(const App *app, Surface screen, const KeyHelp *keys);

#endif
