/* A scene's links and the transactions that travel them, on a surface with its coordinates. */
#ifndef UI_ISES_VIEWS_NETWORK_SCENE_LINKS_H
#define UI_ISES_VIEWS_NETWORK_SCENE_LINKS_H

#include "ui/ises/views/network/scene/scene.h"
#include "ui/ises/workspace/pace.h"

/* The links that leave `selected_box`, and `marked_link`, stand out. Either may be NO_INDEX. */
void links_draw(Surface plane, const Scene *scene, int32_t selected_box, int32_t marked_link);

/* A transaction that made several moves makes them in turn, as the phase goes from 0 to 1. */
void links_draw_travellers(Surface plane, const Scene *scene, const SeenMove *moves, size_t count,
                           double phase);

/* A short stretch of such a link, for a legend. */
enum { LINK_SAMPLE_WIDTH = 3 };
void links_draw_sample(Surface surface, Point at, TieKind tie);

#endif
