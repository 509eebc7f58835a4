/* The scale of model time: round numbers or, with $CLOCK, round times of day. */
#ifndef UI_ISES_CHARTS_TIME_AXIS_H
#define UI_ISES_CHARTS_TIME_AXIS_H

#include "lang/model/clock.h"
#include "ui/ises/charts/axes.h"

/* From 0 to at least `latest`. */
Axis time_axis_covering(const Clock *clock, double latest, int most_steps);
/* Below a field that spans the axis. */
void time_axis_draw_ticks(Axes *axes, const Clock *clock, const Axis *times);
/* The field's column at that time. */
int time_axis_column(const Axes *axes, double time, double end);

#endif
