/* Fitting a distribution to a column of a data file, and putting it into the model. */
#ifndef UI_ISES_VIEWS_FITTING_FITTING_H
#define UI_ISES_VIEWS_FITTING_FITTING_H

#include "ui/ises/frame/area.h"

extern const Area fitting_area;

#endif
