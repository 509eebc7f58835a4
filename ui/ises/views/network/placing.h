/* The user's changes to the layout. Each is saved, and can be undone. */
#ifndef UI_ISES_VIEWS_NETWORK_PLACING_H
#define UI_ISES_VIEWS_NETWORK_PLACING_H

#include "ui/ises/views/network/state.h"

/* Call it before a change, so that undoing comes back here. */
void placing_remember(NetworkView *view);
/* Call it after one. From the first, every box keeps its place. */
void placing_commit(NetworkView *view);
/* False if there is nothing to undo. */
bool placing_undo(NetworkView *view);
/* Goes back to the automatic layout. */
void placing_forget(NetworkView *view);

/* How far an arrow key moves a box: farther with Ctrl. Nowhere for any other key. */
Point placing_step_of_key(Key key);
/* Moves the selected box by a key. */
void placing_nudge(NetworkView *view, Point step);

#endif
