/*
 * An experiment on one build, as the environment goes through it. Each run is either watched or
 * left to threads, and all are taken in the batch's order, so the report and the files are the
 * batch's. A `problem` is set only on failure, and is the caller's to free.
 */
#ifndef UI_ISES_SIMULATION_STUDY_H
#define UI_ISES_SIMULATION_STUDY_H

#include "ui/ises/document/build.h"
#include "ui/ises/simulation/background.h"
#include "ui/ises/simulation/settings.h"
#include "ui/ises/simulation/watched.h"

typedef struct Files Files;

typedef struct {
    Build *build;
    const ExperimentSettings *settings;
    Design design;
    Plan *plan;
    Experiment *experiment;
    Files *files;
    Files *lent; /* those whose data the watched run reads: perhaps of an earlier design */

    WatchedRun *watched;
    Override *overrides;
    bool is_watching; /* a run of this design has been started */
    bool is_taken;    /* the experiment has that run */
    bool is_shared;   /* it has some of it at least, as it was at `shared_revision` */
    uint64_t shared_revision;
    double pilot_warm_up; /* what --transient auto gives for its scenario, or NaN */

    Background *threads; /* or NULL */
    Results *before_threads;
    Diagnostics failure; /* of a run on the threads */
    bool is_complete;
    char *file_problem; /* why the files could not be put in place */
} Study;

/* It holds the build, which has a model, and borrows the settings. It needs a design next. */
Study *study_new(Build *build, const ExperimentSettings *settings);
/* Files that a complete study has not put in place stay as they were. Accepts NULL. */
void study_free(Study *study);
/* Begins again, with no run yet. A refusal changes nothing. */
bool study_design(Study *study, const Design *design, char **problem);
/* Instead of a first run: replays the one before, with its alterations, under the new design, which
   differs only in its control and its number of runs. */
void study_adopt_run(Study *study);

/* False if there is none left. Pilots, if the plan has them, come first. */
bool study_watch_next(Study *study);
/* The watched run is the first of all. */
bool study_is_at_first(const Study *study);
/* After the watched run has moved, in any way. False if it was altered too late to count. */
bool study_settle(Study *study);

void study_start_threads(Study *study, BackgroundWork work);
/* Stops them if need be. Does nothing if there are none. */
void study_end_threads(Study *study);

/* The run-time error that has stopped it, or NULL. */
const Diagnostic *study_error(const Study *study);
/* Nothing is left to do, or an error prevents it. */
bool study_is_over(const Study *study);
/* As Headway counts them: the watched run is the one after the `finished`. */
Headway study_headway(const Study *study);

/* What there is so far. Give it back, before anything else is done with the study. */
const Results *study_borrow_results(Study *study);
void study_return_results(const Study *study, const Results *results);
/* Adds the lines of WRITE(0) so far: all, or those that end in the last `most` bytes. */
void study_add_screen_lines(const Study *study, size_t most, StringBuilder *out);

#endif
