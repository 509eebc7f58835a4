/* A box as it is drawn at each scale: its name, its live count, its gauge and its total. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_FIGURES_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_FIGURES_H

#include "src/engine/run/run.h"
#include "src/report/network/places.h"
#include "ui/ises/screen/surface.h"

enum { WIDEST_FIGURE = 36, TALLEST_FIGURE = 5 };

typedef struct {
    const Model *model;
    const Run *run;  /* or NULL */
    bool is_preview; /* the run only shows how one would begin */
    const Box *box;
    Scale scale;
    Style name_style;
    bool has_breakpoint;
} Figure;

/* It never changes during a run. */
LayoutSize figure_size(const Model *model, const Box *box, Scale scale);
/* On a surface of that size. */
void figure_draw(Surface surface, const Figure *figure);

/* What stands beside a link; perhaps nothing. */
const char *figure_link_mark(const GraphLink *link, Scale scale);

#endif
