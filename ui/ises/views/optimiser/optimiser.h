/* The optimiser in the Run menu: a goal is filled in, searched for, and its winner watched. */
#ifndef UI_ISES_VIEWS_OPTIMISER_OPTIMISER_H
#define UI_ISES_VIEWS_OPTIMISER_OPTIMISER_H

#include "ui/ises/frame/area.h"

extern const Area optimiser_area;

#endif
