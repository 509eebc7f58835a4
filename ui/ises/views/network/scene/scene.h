/* A network on a plane of character cells: where its boxes stand, and how its links run. */
#ifndef UI_ISES_VIEWS_NETWORK_SCENE_SCENE_H
#define UI_ISES_VIEWS_NETWORK_SCENE_SCENE_H

#include "src/report/network/places.h"
#include "ui/ises/views/network/scene/router.h"

typedef struct {
    const Model *model;
    Graph *graph;
    Scale scale;
    Rect *boxes;
    bool *unplaced; /* such a box and its links are not drawn */
    Routes routes;  /* a path for each link */
    Rect routed;    /* the part of the plane for which the routes hold; empty if none */
} Scene;

/* The model is borrowed. `ties` is as for graph_with_ties. A zeroed scene may be freed. */
Scene scene_new(const Model *model, int32_t largest_unfolded_family, unsigned ties);
void scene_free(Scene *scene);

/* Gives the boxes their sizes at this scale, and leaves them unplaced. */
void scene_clear(Scene *scene, Scale scale);
void scene_put(Scene *scene, int32_t box, Point corner);

/* Makes the routes hold for what is visible. Of a huge network, only the links of boxes in and
   around that part are routed. */
void scene_route(Scene *scene, Rect visible);
/* Of the placed boxes, and of the links too unless the network is huge. */
Rect scene_bounds(Scene *scene);
bool scene_fits(Scene *scene, LayoutSize room);
/* NO_BOX if there is none. */
int32_t scene_box_at(const Scene *scene, Point at);

#endif
