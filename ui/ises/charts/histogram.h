/* A spread of values as columns. */
#ifndef UI_ISES_CHARTS_HISTOGRAM_H
#define UI_ISES_CHARTS_HISTOGRAM_H

#include "ui/ises/screen/surface.h"
#include "ui/ises/workspace/plots/spread.h"

/* How many cells look well on a panel of this width. */
int histogram_cells_for(int width);
/* The first row is a rule with the title. Neighbouring cells share a column where they must. */
void histogram_draw(Surface panel, const char *title, const Spread *spread);

#endif
