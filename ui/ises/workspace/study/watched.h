/* The run that is looked at: its timeline, its plots, and the record that it leaves for the report.
 */
#ifndef UI_ISES_WORKSPACE_STUDY_WATCHED_H
#define UI_ISES_WORKSPACE_STUDY_WATCHED_H

#include "src/experiment/running/changes.h"
#include "src/experiment/running/record.h"
#include "ui/ises/workspace/plots/recording.h"

typedef struct {
    LineSink lines;
    MeasureLayout *layout;
    Timeline *timeline;
    Recording *recording;
    RunRecord record; /* it holds the lines of WRITE, since a change of history can void them */
    bool has_begun;
    Changes changes; /* of all the runs; those of this one that lie ahead are made on the way */
    size_t changes_made;
} WatchedRun;

/* One serves all the runs of a model, so that breakpoints last. The model is borrowed. */
WatchedRun *watched_new(const Model *model);
void watched_free(WatchedRun *watched);
Run *watched_run(const WatchedRun *watched);

void watched_start(WatchedRun *watched, const Plan *plan, RunId id, const RunSetup *setup);
/* As timeline_advance. It stops wherever a batch run takes a sample, and takes the same. */
RunStatus watched_advance(WatchedRun *watched, const Plan *plan, double until, uint64_t events);
/* As timeline_step_move, with the same care. */
void watched_step_move(WatchedRun *watched, const Plan *plan);
/* The run must be paused. It replaces any changes that lay ahead. */
void watched_alter(WatchedRun *watched, const Plan *plan, Alteration alteration);
/* After the timeline was taken back. True if that undid a change. */
bool watched_follow(WatchedRun *watched, const Plan *plan);
/* As the run now stands, with any observation that is under way. Valid until the next call. */
const RunRecord *watched_record(WatchedRun *watched, const Plan *plan);

#endif
