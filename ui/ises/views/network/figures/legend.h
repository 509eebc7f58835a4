/* One row that explains the picture. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_LEGEND_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_LEGEND_H

#include "src/report/network/graph.h"
#include "ui/ises/screen/surface.h"

/* As much as fits of the shapes and the marks in use; in a run, the servers' states come first. */
void legend_draw(Surface row, const Graph *graph, bool has_run);

#endif
