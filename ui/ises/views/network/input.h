/* The keys and the mouse in the network view. */
#ifndef UI_ISES_VIEWS_NETWORK_INPUT_H
#define UI_ISES_VIEWS_NETWORK_INPUT_H

#include "ui/ises/frame/app.h"

extern const KeyHelp network_keys[];

bool network_handle(App *app, const InputEvent *event);
/* Opens the editor on the selected node. */
void network_edit_selected(App *app);

#endif
