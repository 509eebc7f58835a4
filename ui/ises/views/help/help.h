/* F1: the keys and the language. A run goes on meanwhile. */
#ifndef UI_ISES_VIEWS_HELP_HELP_H
#define UI_ISES_VIEWS_HELP_HELP_H

#include "ui/ises/frame/area.h"

extern const Area help_area;

#endif
