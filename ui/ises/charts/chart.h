/* A channel against time, with its running mean. */
#ifndef UI_ISES_CHARTS_CHART_H
#define UI_ISES_CHARTS_CHART_H

#include "ui/ises/screen/surface.h"
#include "ui/ises/workspace/plots/series.h"

typedef struct {
    const char *title;
    Series series;
    double transient;  /* the running mean starts again here */
    double suggestion; /* for the end of the transient period, or NaN */
    bool has_cursor;   /* `transient` is being chosen, and stays in view */
} Chart;

/* Where time was drawn, on the canvas. */
typedef struct {
    Rect field;
    double end; /* the time at its right edge */
} TimeScale;

/* The first row is a rule with the title and the legend. */
TimeScale chart_draw(Surface panel, const Chart *chart);

#endif
