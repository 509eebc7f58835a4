/* The page on which the best design is seen to improve. */
#ifndef UI_ISES_VIEWS_OPTIMISER_SEARCHING_H
#define UI_ISES_VIEWS_OPTIMISER_SEARCHING_H

#include "ui/ises/frame/app.h"
#include "ui/ises/workspace/optimisation.h"

/* Until the search ends, or the user stops it. */
const Optimum *searching_show(App *app, Optimisation *search);

#endif
