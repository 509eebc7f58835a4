/* --path: the model's states at even steps of every run, as CSV. */
#ifndef SRC_EXPERIMENT_RUNNING_STATE_PATH_H
#define SRC_EXPERIMENT_RUNNING_STATE_PATH_H

#include "src/experiment/planning/plan.h"

#include <stdio.h>

/* Its rows go with a run's written lines, under this in place of a unit. */
enum { STATE_PATH_UNIT = NO_INDEX };

typedef struct StatePath StatePath;

/* A step of 0 stands for a thousandth of each run. NULL if that does not suit the plan. */
StatePath *state_path_new(const Plan *plan, double step, char **problem);
/* Accepts NULL. */
void state_path_free(StatePath *path);

/* Writes the header. A failure to write, here or later, shows on the stream. */
void state_path_begin(StatePath *path, FILE *out);
void state_path_write(const StatePath *path, const char *row, size_t length);

/* The rows of one run, which any thread may make. */
typedef struct {
    const StatePath *path;
    const Model *model;
    const Cell *cells; /* one for each column; NO_CELL for a state that the model lacks */
    int32_t scenario, run;
    double step;
    double due;  /* the time of the next row */
    double last; /* and of the one before, or NaN */
    uint64_t count;
} StatePathRows;

StatePathRows state_path_rows(const StatePath *path, const Plan *plan, RunId id);
/* Adds the row of the run's present time, with its end. */
void state_path_add_row(StatePathRows *rows, const Run *run, StringBuilder *out);

#endif
