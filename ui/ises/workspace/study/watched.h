/* The run that is looked at: its timeline, its plots, and the record that it leaves for the report.
 */
#ifndef UI_ISES_WORKSPACE_STUDY_WATCHED_H
#define UI_ISES_WORKSPACE_STUDY_WATCHED_H

#include "src/experiment/running/changes.h"
#include "src/experiment/running/record.h"
#include "ui/ises/workspace/document/build.h"
#include "ui/ises/workspace/plots/recording.h"

typedef struct {
    LineSink lines;
    Build *build; /* of the variant being run, as are the next two */
    const Model *model;
    const MeasureLayout *layout;
    Timeline *timeline;
    Watcher *watcher;
    Recording *recording;
    RunRecord record; /* it holds the lines of WRITE, since a change of history can void them */
    bool has_begun;
    Changes changes; /* of all the runs; those of this one that lie ahead are made on the way */
    size_t changes_made;
} WatchedRun;

/* One serves all the runs of a plan that was made from that build. */
WatchedRun *watched_new(Build *build, const Plan *plan);
void watched_free(WatchedRun *watched);
Run *watched_run(const WatchedRun *watched);
/* As timeline_watch, for any later timeline too. */
void watched_set_watcher(WatchedRun *watched, Watcher *watcher);

/* Runs of one variant share a timeline, and so its breakpoints. True if this one has a new one. */
bool watched_start(WatchedRun *watched, const Plan *plan, RunId id, const RunSetup *setup);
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

/* It has no length, and comes to an end when its sources stop: a day, say, and no steady state. */
bool watched_ends_by_itself(const WatchedRun *watched);

/* The transient period that one of its series suggests. NaN if there is no telling yet. */
double watched_warm_up(const WatchedRun *watched, const Series *series);

#endif
