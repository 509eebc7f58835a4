/*
 * A run's channels, read on a grid of model time, so that a plot depends on the run alone and not
 * on how it was watched. The grid's step doubles whenever it is full, which bounds the memory.
 */
#ifndef UI_ISES_WORKSPACE_PLOTS_RECORDING_H
#define UI_ISES_WORKSPACE_PLOTS_RECORDING_H

#include "src/debug/timeline.h"
#include "ui/ises/workspace/plots/series.h"

/* Channels beyond the first so many are recorded only from when they are first looked at. */
enum { GRID_POINTS = 1024, ALWAYS_RECORDED = 200 };

typedef struct Recording Recording;

/* Both arguments are borrowed. */
Recording *recording_new(const Model *model, Timeline *timeline);
void recording_free(Recording *recording);
const Channels *recording_channels(const Recording *recording);

/* After timeline_start. */
void recording_start(Recording *recording);
/* The time of the next reading. */
double recording_due(const Recording *recording);
/* As timeline_advance. */
RunStatus recording_advance(Recording *recording, double until, uint64_t events);
/* After the timeline was moved or altered in any other way. Readings beyond the clock are kept for
   as long as they stay true. */
void recording_follow(Recording *recording);
/* Before that, if the timeline went back: what it replayed on the way is no news. */
void recording_discard_replay(Recording *recording);

/* Valid until the run next moves. */
Series recording_series(Recording *recording, const Channel *channel);

#endif
