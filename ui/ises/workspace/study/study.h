/*
 * An experiment on one build, as the environment goes through it. Each run is either watched or
 * left to threads, and all are taken in the batch's order, so the report and the files are the
 * batch's. A `problem` is set only on failure, and is the caller's to free.
 */
#ifndef UI_ISES_WORKSPACE_STUDY_STUDY_H
#define UI_ISES_WORKSPACE_STUDY_STUDY_H

#include "ui/ises/workspace/document/build.h"
#include "ui/ises/workspace/settings.h"
#include "ui/ises/workspace/study/background.h"
#include "ui/ises/workspace/study/files.h"
#include "ui/ises/workspace/study/watched.h"

/* Embed it at the start of a struct to give it state. */
typedef struct StudyListener StudyListener;
struct StudyListener {
    /* The watched run has started on a new timeline, which has no breakpoints yet. */
    void (*timeline_made)(StudyListener *listener);
};

typedef struct {
    Build *build;
    const ExperimentSettings *settings;
    Design design;
    Plan *plan;
    Experiment *experiment;
    Files *files;

    WatchedRun *watched;
    StudyListener *listener; /* or NULL */
    bool is_watching;        /* a run of this design has been started */
    size_t turn;             /* its place among the runs, from 0 */
    size_t next_turn;        /* of the run to be watched after it */
    size_t taken;            /* by the experiment, as of before any threads */
    double pilot_warm_up;    /* what --transient auto gives for its scenario, or NaN */

    Background *threads; /* or NULL */
    Results *before_threads;
    Diagnostics failure; /* on the threads: of a pilot, or of the first run not taken */
    bool is_complete;
    char *file_problem; /* why the files could not be put in place */
} Study;

/* It holds the build, which has a model, and borrows the settings. It has no run yet. NULL if
 * refused. */
Study *study_new(Build *build, const ExperimentSettings *settings, const Design *design,
                 char **problem);
/* Files that a complete study has not put in place stay as they were. Accepts NULL. */
void study_free(Study *study);

/* Starts a run that is taken, or the next one. False if there is none. Pilots, if the plan has
   them, come first. */
bool study_watch(Study *study, size_t turn);
/* The experiment has the watched run. */
bool study_has_taken_watched(const Study *study);
/* After the watched run has gone forward. */
void study_settle(Study *study);
/* After its changes by hand have altered. An experiment that had any of it begins again, and is
   then behind: `taken` is less than `turn`, until threads have made up for it. */
void study_revise(Study *study);

/* There must be no threads yet, for these three. */
void study_start_pilots(Study *study);
/* Threads do the runs before that turn. */
void study_start_catching_up(Study *study, size_t turn);
/* Threads do all that are left, but for the watched one if it is under way. */
void study_start_the_rest(Study *study);
/* Stops them if need be. Does nothing if there are none. */
void study_end_threads(Study *study);

/* The run-time error that has stopped it, or NULL. One on the threads counts only once its run has
   been watched up to it. */
const Diagnostic *study_error(const Study *study);
/* Nothing is left to do, or an error prevents it. */
bool study_is_over(const Study *study);
/* The watched run is the one after the `finished`. */
Progress study_progress(const Study *study);

/* What there is so far. Give it back, before anything else is done with the study. */
const Results *study_borrow_results(Study *study);
void study_return_results(const Study *study, const Results *results);
/* Adds the lines of WRITE(0) so far: all, or those that end in the last `most` bytes. */
void study_add_screen_lines(const Study *study, size_t most, StringBuilder *out);

#endif
