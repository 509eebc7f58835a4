/* One channel from time 0 to the clock. */
#ifndef UI_ISES_WORKSPACE_PLOTS_SERIES_H
#define UI_ISES_WORKSPACE_PLOTS_SERIES_H

#include "ui/ises/workspace/plots/channels.h"

typedef struct {
    const Reading *readings; /* at 0, `step`, twice `step`...; all NaN before recording began */
    size_t count;
    double step;
    double clock;
    Reading present;
    bool is_sampled; /* sums come from the readings, not from the run's own account */
} Series;

/* NaN if nothing was observed in that time. */
double series_mean(const Series *series, double from, double to);
/* When recording began. */
double series_start(const Series *series);
/* The transient period that MSER-5 finds in this series alone. NaN if it has not settled. */
double series_warm_up(const Series *series);

/* The least and the greatest in the steps that end within that time, or else in the one around it.
 */
ReadingRange series_range(const Series *series, double from, double to);

#endif
