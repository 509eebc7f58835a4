/* A channel against time, with its running mean. */
#ifndef UI_ISES_CHARTS_TIME_PLOT_H
#define UI_ISES_CHARTS_TIME_PLOT_H

#include "ui/ises/screen/surface.h"
#include "ui/ises/workspace/plots/series.h"

typedef struct {
    const char *title;
    const Clock *clock;
    Series series;
    double transient;  /* the running mean starts again here */
    double suggestion; /* for the end of the transient period, or NaN */
    bool has_cursor;   /* `transient` is being chosen, and stays in view */
} TimePlot;

/* Where time was drawn, on the canvas. */
typedef struct {
    Rect field;
    double end; /* the time at its right edge */
} TimeScale;

/* The first row is a rule with the title and the legend. */
TimeScale time_plot_draw(Surface panel, const TimePlot *plot);

#endif
