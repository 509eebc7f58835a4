/* The network view's picture: the network, the open node, resources and switches, and the plots. */
#ifndef UI_ISES_VIEWS_NETWORK_DRAWING_H
#define UI_ISES_VIEWS_NETWORK_DRAWING_H

#include "ui/ises/frame/app.h"

void network_draw(App *app, Surface surface);

#endif
