/* The plots of a fit, for the reports and the environment. */
#ifndef SRC_REPORT_FITTING_FIT_CHARTS_H
#define SRC_REPORT_FITTING_FIT_CHARTS_H

#include "src/fitting/columns/fits.h"
#include "src/report/page/chart.h"

/* Each is the arena's, and has no series if there is nothing to draw. The fit may be NULL. Unless
   it is fine, a curve has no more points than text has room for. */
Chart fit_chart_of_density(Arena *arena, const Outline *outline, const Fitted *fitted,
                           bool is_fine);
Chart fit_chart_of_quantiles(Arena *arena, const Outline *outline, const Fitted *fitted);
Chart fit_chart_of_rates(Arena *arena, const ColumnArrivals *arrivals, ClockUnit unit);

#endif
