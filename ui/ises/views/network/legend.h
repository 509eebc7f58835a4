/* What explains the picture: the signs that it has, the least obvious first. `run` may be NULL. */
#ifndef UI_ISES_VIEWS_NETWORK_LEGEND_H
#define UI_ISES_VIEWS_NETWORK_LEGEND_H

#include "src/engine/inspection/inspect.h"
#include "ui/ises/screen/surface.h"
#include "ui/ises/views/network/scene/scene.h"

int legend_height(const Scene *scene, const Run *run, int width);
/* As much as fits. */
void legend_draw(Surface surface, const Scene *scene, const Run *run);

#endif
