/* Placing from a tray: all nodes wait at the top, and each click puts down the next. */
#ifndef UI_ISES_VIEWS_NETWORK_TRAY_H
#define UI_ISES_VIEWS_NETWORK_TRAY_H

#include "ui/ises/views/network/state.h"

void tray_open(NetworkView *view);
/* The nodes that still wait go beside those that they are linked to. */
void tray_close(NetworkView *view);
/* After the scene was made anew, or the screen changed. */
void tray_refit(NetworkView *view);

/* The rows that it covers at the top of the view. */
int tray_height(const NetworkView *view);
/* With the node in hand at the cursor. */
void tray_draw(Surface surface, const NetworkView *view);
/* False if it has no use for the event. */
bool tray_handle(NetworkView *view, const InputEvent *event);

#endif
