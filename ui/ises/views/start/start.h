/* The start screen, shown until a model is open. */
#ifndef UI_ISES_VIEWS_START_START_H
#define UI_ISES_VIEWS_START_START_H

#include "ui/ises/frame/area.h"

extern const Area start_area;

#endif
