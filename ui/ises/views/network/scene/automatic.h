/* The layout that needs no work from the user: the layered one, fitted to a terminal. */
#ifndef UI_ISES_VIEWS_NETWORK_SCENE_AUTOMATIC_H
#define UI_ISES_VIEWS_NETWORK_SCENE_AUTOMATIC_H

#include "ui/ises/views/network/scene/scene.h"

/* Places every box. A line that is too long for the room wraps, as text does, if few links would be
   cut. `row_gap` is the number of rows between boxes in a column. */
void automatic_place(Scene *scene, LayoutSize room, int row_gap);

#endif
