/* One run, done from start to end into a record. */
#ifndef SRC_EXPERIMENT_RUNNING_REPLICATION_H
#define SRC_EXPERIMENT_RUNNING_REPLICATION_H

#include "src/experiment/running/changes.h"
#include "src/experiment/running/record.h"
#include "src/experiment/running/state_path.h"

/* Embed it at the start of a struct to give it state. */
typedef struct Pacer Pacer;
struct Pacer {
    /* Asked every few milliseconds. False leaves the run unfinished. */
    bool (*may_go_on)(Pacer *pacer, const Run *run);
    /* The record's written lines have gained a row of the path. */
    void (*pass_row)(Pacer *pacer);
};

typedef struct {
    bool history, plots;
    const StatePath *path; /* or NULL */
} Sampling;

/* The setup's sink must pass observations to the record. `changes` may be NULL. */
void replication_do(const Plan *plan, Run *run, const RunSetup *setup, const Changes *changes,
                    Sampling sampling, Pacer *pacer, RunRecord *record);

#endif
