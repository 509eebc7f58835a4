/* States, resources, schedules and switches, below the network. `run` may be NULL throughout.
 */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_SUPPLIES_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_SUPPLIES_H

#include "src/engine/run/run.h"
#include "ui/ises/frame/app.h"

/* The rows that they need, up to `most`. It does not change during a run. */
int supplies_height(const Model *model, int width, int most);
/* It says how many do not fit. The run's recording may be NULL. */
void supplies_draw(Surface surface, const Model *model, const Run *run, Recording *recording);
/* All of them, in a dialog. */
void supplies_list(App *app, const Model *model, const Run *run);

#endif
