/* How classes are told apart: by hue or, where hues will not do, by a letter. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_CLASS_MARKS_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_CLASS_MARKS_H

#include "src/engine/inspection/inspect.h"
#include "ui/ises/screen/surface.h"

/* Makes the sign at that place one of this class, which counts from 1. With 0 it stays. */
void class_mark(Surface surface, Point at, const Model *model, int32_t number);

/* Marks the cells of a node's gauge that stand for its waiting or busy transactions. */
void class_mark_gauge(Surface row, const Run *run, int32_t node);

#endif
