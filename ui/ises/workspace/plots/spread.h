/* How a channel's values are spread, since statistics began. */
#ifndef UI_ISES_WORKSPACE_PLOTS_SPREAD_H
#define UI_ISES_WORKSPACE_PLOTS_SPREAD_H

#include "ui/ises/workspace/plots/recording.h"

typedef struct {
    HistogramShape shape;
    double *amounts; /* `shape.cells + 2`; the caller frees them */
    bool of_time;    /* the amounts are times, not counts */
    bool is_estimate;
    bool is_whole;  /* the values seen are whole numbers, and so are the edges */
    bool has_lower; /* the first cell holds values below its edge */
} Spread;

/* A histogram that the model declares is the report's own. Any other gets at most `most_cells`. */
Spread spread_of(Recording *recording, const Timeline *timeline, const MeasureLayout *layout,
                 const Channel *channel, int most_cells);

#endif
