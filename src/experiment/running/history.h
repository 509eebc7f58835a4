/* How the queues of a run came and went, for telling whether they grow. */
#ifndef SRC_EXPERIMENT_RUNNING_HISTORY_H
#define SRC_EXPERIMENT_RUNNING_HISTORY_H

#include "src/experiment/results.h"

enum { LEAST_HISTORY_ROWS = TREND_POINTS / 2 };

/* The length of each of the variant's queues, at even steps of the count of events. A finished
   run's history ends with its arrivals, since even an overloaded queue drains after them. */
typedef struct {
    Numbers lengths; /* a row for each step */
    uint64_t step;
    size_t width;
    /* Arrivals by the last row, and the count of events at the last row that showed new ones. */
    int64_t arrivals;
    uint64_t last_arrival;
} LengthHistory;

/* Adds the rows that are due. Gives the events after which it would best be called again. */
uint64_t history_extend(LengthHistory *history, const Variant *variant, const Run *run);
/* For a run that has finished. */
void history_drop_draining(LengthHistory *history);

#endif
