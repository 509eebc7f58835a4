/* The shape and hue of each kind of box. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_OUTLINES_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_OUTLINES_H

#include "src/report/network/graph.h"
#include "ui/ises/screen/surface.h"

enum { OUTLINE_SAMPLE_WIDTH = 3 };

Style outline_style(BoxKind kind);
/* Round the whole surface, which it blanks. One row has only a bracket at each end. */
void outline_draw(Surface surface, BoxKind kind);
/* Its top edge, for a legend. */
void outline_draw_sample(Surface surface, Point at, BoxKind kind);
/* Where links leave the right side. */
void outline_draw_outlet(Surface surface, BoxKind kind);

/* Resources differ in hue, so that their links can be told apart. */
Style outline_resource_style(const Box *box);

#endif
