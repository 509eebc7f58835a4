/* One run's moves, as stays. */
#ifndef SRC_EXPERIMENT_LOG_STAYS_H
#define SRC_EXPERIMENT_LOG_STAYS_H

#include "src/engine/state/watch.h"
#include "src/experiment/log/server_numbers.h"
#include "src/experiment/log/stay_table.h"

typedef struct {
    const Model *model;
    /* Gets each as it ends, and at the last those that are still under way. */
    void (*take)(void *context, const Stay *stay);
    void *context;
    StayTable table;
    ServerNumbers *servers; /* for each node */
    Stay *latest;           /* held back, since the next move may tell more of how it ended */
} Stays;

Stays stays_start(const Model *model, void (*take)(void *context, const Stay *stay), void *context);
void stays_follow(Stays *stays, const Move *move, double now);
void stays_finish(Stays *stays);
/* Accepts a zeroed one. */
void stays_free(Stays *stays);

#endif
