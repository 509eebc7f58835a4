/*
 * Figures by period. Most are the growth, over the period, of what is counted anyway, and so cost
 * nothing until it ends. Waits and collected values are put to their period one by one.
 *
 * Subjects are numbered as in the layout: nodes, then resources, then variables.
 */
#ifndef SRC_ENGINE_STATE_PERIODS_H
#define SRC_ENGINE_STATE_PERIODS_H

#include "src/engine/state/resource_state.h"

struct PeriodState {
    int64_t serial; /* of the open one: from 0, and not going round */
    double start, end;
    double open_since; /* in this observation */
    Totals *open;      /* for each subject; it starts at minus what had been counted */
    Totals *closed;    /* for each period, for each subject */
    double *spans;     /* for each period, the time in it that is closed */
};

static inline int32_t periods_resource(const Run *run, const ResourceState *resource)
{
    return run->model->node_count + (int32_t)(resource - run->resources);
}

static inline int32_t periods_variable(const Run *run, const VariableState *variable)
{
    return run->model->node_count + run->model->resource_count +
           (int32_t)(variable - run->variables);
}

/* When the next period opens; never, if the run ends then. */
static inline double periods_next_start(const Run *run)
{
    return run->periods && run->periods->end < run->setup.control.length ? run->periods->end
                                                                         : INFINITY;
}

/* Does nothing for a model with no $PERIODS. */
void periods_prepare(Run *run);
/* Moves the clock through the start of each period that opens up to that time. */
void periods_pass(Run *run, double time);
/* Begins the next observation, once the subjects have. */
void periods_clear(Run *run);

/* The subject's totals in the period of a moment that has come; NULL if that is beyond the last. */
Totals *periods_totals_at(const Run *run, int32_t subject, double moment);
/* Counts a wait or a value. */
void periods_count(const Run *run, int32_t subject, double moment, double value);

/* Of a period, from 1, up to now. */
Totals periods_totals(const Run *run, int32_t subject, int32_t period);
double periods_span(const Run *run, int32_t period);

#endif
