/*
 * The document's study, and how it is being moved on: beat by beat, at full speed or a step at a
 * time. It asks the user nothing, and never waits for threads.
 */
#ifndef UI_ISES_WORKSPACE_SIMULATION_H
#define UI_ISES_WORKSPACE_SIMULATION_H

#include "ui/ises/workspace/document/document.h"
#include "ui/ises/workspace/pace.h"
#include "ui/ises/workspace/study/study.h"

typedef enum {
    GOAL_NONE,   /* paused */
    GOAL_END,    /* of all the runs, or a breakpoint */
    GOAL_TIME,   /* `until` in this run, or a breakpoint; always at full speed */
    GOAL_SEEK,   /* the same, whatever the breakpoints */
    GOAL_REPORT, /* the end of all the runs, whatever the breakpoints; always at full speed */
} SimulationGoal;

typedef struct {
    const Document *document;
    const ExperimentSettings *settings;
    StudyListener *listener; /* for each study; may be NULL */
    Study *study;            /* or NULL */
    SimulationGoal goal;
    double until;
    bool is_full_speed;
    Pace pace;
    uint64_t stride;     /* events between looks at the time, at full speed */
    Revision accepted;   /* of the text, with which the user chose to go on */
    uint64_t version;    /* goes up whenever the report may have changed */
    bool has_just_ended; /* the study is over, and the user has yet to be told */
    SimulationGoal goal_at_end;
} Simulation;

/* The arguments are borrowed. */
Simulation *simulation_new(const Document *document, const ExperimentSettings *settings);
void simulation_free(Simulation *simulation);
/* Drops the study. */
void simulation_forget(Simulation *simulation);

/* Replaces the study with one that has no run yet. A refusal changes nothing, and the caller frees
   the problem. */
bool simulation_design(Simulation *simulation, Build *build, const Design *design, char **problem);

/* These three are NULL until a run starts. A run keeps the build that it began with, whatever is
   edited meanwhile, and stays to be looked at when it is over.  */
WatchedRun *simulation_watched(const Simulation *simulation);
Build *simulation_build(const Simulation *simulation);
Timeline *simulation_timeline(const Simulation *simulation);

bool simulation_is_running(const Simulation *simulation);
/* The text is no longer that of the study's build. */
bool simulation_is_stale(const Simulation *simulation);
/* The same, unless the user has accepted the difference. */
bool simulation_is_outdated(const Simulation *simulation);
void simulation_accept_text(Simulation *simulation);

/* These return at once, and simulation_work does the rest. */
void simulation_go(Simulation *simulation, SimulationGoal goal);
/* Goes on at full speed, and pauses at `time` (which may be INFINITY), at a breakpoint or at the
   end of this run. */
void simulation_run_until(Simulation *simulation, double time);
void simulation_set_full_speed(Simulation *simulation, bool is_full_speed);
void simulation_pause(Simulation *simulation);

/* Does a few milliseconds' work, and returns those until it wants to go on, or SIMULATION_IDLE. */
enum { SIMULATION_IDLE = -1 };
int simulation_work(Simulation *simulation);

/* One event, or one move; of the next run if this one has ended. */
void simulation_step(Simulation *simulation);
void simulation_step_move(Simulation *simulation);

/* The run must be paused. The study may then be behind, as after study_revise. */
void simulation_alter(Simulation *simulation, Alteration alteration);
/* Call it after taking the timeline back. True if that undid a change, to the same effect. */
bool simulation_went_back(Simulation *simulation);

#endif
