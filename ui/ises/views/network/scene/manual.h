/* The user's own layout: from places to a scene and back, with no box ever on another. */
#ifndef UI_ISES_VIEWS_NETWORK_SCENE_MANUAL_H
#define UI_ISES_VIEWS_NETWORK_SCENE_MANUAL_H

#include "ui/ises/views/network/scene/scene.h"

/* Puts each box that has a place there, or as near as it fits. False if none has. */
bool manual_place_as_recorded(Scene *scene, const Places *places);
/* Puts the unplaced boxes beside those that they are linked to, or else below all. */
void manual_place_the_rest(Scene *scene);
/* Puts a box at that corner, or as near as it fits. */
void manual_place_near(Scene *scene, int32_t box, Point corner);
/* The same just after another box. */
void manual_place_after(Scene *scene, int32_t box, int32_t neighbour);
/* Moves a box by one step, or by as many as it takes to pass what is in the way. */
void manual_place_next_along(Scene *scene, int32_t box, Point step);

/* Records every placed box. */
void manual_record_places(const Scene *scene, Places *places);

#endif
