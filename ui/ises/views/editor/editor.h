/* F2: the model's text. */
#ifndef UI_ISES_VIEWS_EDITOR_EDITOR_H
#define UI_ISES_VIEWS_EDITOR_EDITOR_H

#include "ui/ises/frame/area.h"

extern const Area editor_area;

#endif
