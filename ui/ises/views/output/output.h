/* F4: the report, during and after the runs. */
#ifndef UI_ISES_VIEWS_OUTPUT_OUTPUT_H
#define UI_ISES_VIEWS_OUTPUT_OUTPUT_H

#include "ui/ises/frame/area.h"

extern const Area output_area;

#endif
