/* A channel's chief measure in each of the model's periods, in the run so far. */
#ifndef UI_ISES_WORKSPACE_PLOTS_PERIODS_H
#define UI_ISES_WORKSPACE_PLOTS_PERIODS_H

#include "ui/ises/workspace/plots/channels.h"

typedef struct {
    MeasureKind measure;
    int32_t count;
    double *edges, *values; /* one more of the first; the caller frees both */
} ByPeriod;

/* MEASURE_KINDS if it has none that is kept by period. */
MeasureKind periods_measure(const Channels *channels, const Channel *channel);
/* It must have one. */
ByPeriod periods_of(const Channels *channels, const Channel *channel, const MeasureLayout *layout,
                    Run *run);

#endif
