/* The start screen, shown until a model is open. */
#ifndef UI_ISES_START_START_H
#define UI_ISES_START_START_H

#include "ui/ises/area.h"

extern const Area start_area;

#endif
