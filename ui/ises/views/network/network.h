/* The network view: what other areas may ask of it. Nodes are those of a build's model. */
#ifndef UI_ISES_VIEWS_NETWORK_NETWORK_H
#define UI_ISES_VIEWS_NETWORK_NETWORK_H

#include "ui/ises/frame/app.h"

extern const Area network_area;

/* The selected node, and the build that is shown; NO_INDEX if there is none. Of a folded family it
   is the member that is open. */
int32_t network_selected_node(App *app, const Build **build);

/* What has just been executed: a node, or a branch from it. */
typedef struct {
    int32_t node;        /* or NO_INDEX */
    int32_t destination; /* a node or NODE_TERM; NO_INDEX if it was no branch */
} NetworkStep;

/* Both are asked at each drawing, about the build that is shown. The view follows the step. */
typedef struct {
    NetworkStep (*last_step)(App *app, const Build *build);
    bool (*has_breakpoint)(App *app, const Build *build, int32_t node);
} NetworkMarker;

/* The marker is borrowed. Call it once the network's area is open. */
void network_set_marker(App *app, const NetworkMarker *marker);

#endif
