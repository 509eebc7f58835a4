/* A run's checkpoints: close together near the present and ever sparser behind it. */
#ifndef SRC_DEBUG_HISTORY_H
#define SRC_DEBUG_HISTORY_H

#include "src/engine/inspection/checkpoint.h"

/* How much a run has taken in and put out. */
typedef struct {
    size_t alterations, observations;
    uint64_t lines;
} Extent;

/* The run just after an event has settled. */
typedef struct {
    uint64_t events;
    double clock;
    Extent extent;
    Checkpoint *checkpoint;
    size_t bytes;
} Milestone;

/* A zeroed history is empty. */
typedef struct {
    VECTOR(Milestone) milestones;
    size_t bytes;
    uint64_t next_due; /* the event after which to record again */
} History;

/* In a hurry, a run too large to copy unnoticed is passed over. */
void history_record(History *history, const Run *run, Extent extent, bool is_in_a_hurry);
/* Drops every milestone from event `events` on, or later than `clock`, or with more alterations
   than `alterations`. Gives the last that is left, or NULL. */
const Milestone *history_cut(History *history, uint64_t events, double clock, size_t alterations);
void history_free(History *history);

#endif
