/* What the files of the simulation area, the plots and the output view share. */
#ifndef UI_ISES_WORKSPACE_SIMULATION_H
#define UI_ISES_WORKSPACE_SIMULATION_H

#include "ui/ises/workspace/pace.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/workspace/study/study.h"

typedef enum {
    GOAL_NONE,   /* paused */
    GOAL_END,    /* of all the runs, or a breakpoint */
    GOAL_TIME,   /* `until` in this run, or a breakpoint; always at full speed */
    GOAL_SEEK,   /* the same, whatever the breakpoints */
    GOAL_REPORT, /* the end of all the runs, whatever the breakpoints; always at full speed */
} Goal;

typedef struct ExperimentAnswers ExperimentAnswers;

struct Simulation {
    Study *study; /* or NULL */
    Goal goal;
    double until;
    bool is_full_speed;
    Pace pace;
    uint64_t stride;            /* events between looks at the time, at full speed */
    Revision accepted;          /* of the text, with which the user chose to go on */
    uint64_t version;           /* goes up whenever the report may have changed */
    ExperimentAnswers *answers; /* last given in the Run menu, or NULL */
};

/* NULL unless a run has begun. */
WatchedRun *simulation_watched(const App *app);
/* The text is no longer that of the study's build. */
bool simulation_is_stale(const App *app);

/* Begins a study and pauses at the start of its first run, after any pilots. A refusal changes
   nothing, and the caller frees the problem; that is NULL if the user has been told, or cancelled.
 */
bool simulation_begin(App *app, Build *build, const Design *design, char **problem);
/* The same for the text as it stands and the command line's design; the user is told of a refusal.
 */
bool simulation_restart(App *app);
/* Runs the study to its end behind a progress window, and shows the report. */
void simulation_run_to_report(App *app, const char *title);

/* The area's `work`. */
int simulation_work(App *app);
void simulation_go(App *app, Goal goal);
void simulation_step(App *app);
/* Has the runs before that turn done, behind a progress window. False if the user cancels. */
bool simulation_catch_up(App *app, size_t turn);
void simulation_set_full_speed(App *app, bool is_full_speed);

#endif
