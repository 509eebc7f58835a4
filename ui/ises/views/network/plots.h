/* The live plots and histograms of the run being watched. */
#ifndef UI_ISES_VIEWS_NETWORK_PLOTS_H
#define UI_ISES_VIEWS_NETWORK_PLOTS_H

#include "ui/ises/frame/app.h"

extern const Area plots_area;

/* How many rows the plots would like, of the `rows` that they share with a network that would like
   `network_rows`. 0 if there is no run, they are hidden or there is no room. */
int plots_height(const App *app, int rows, int network_rows);
/* Its first row is a rule with the titles. The surface may have any size. */
void plots_draw(App *app, Surface surface);

#endif
