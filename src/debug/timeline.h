/*
 * A run that can go back. A run is a function of its setup, so going back is restoring an earlier
 * checkpoint and replaying from there. Checkpoints thin out with age, which bounds their memory.
 */
#ifndef SRC_DEBUG_TIMELINE_H
#define SRC_DEBUG_TIMELINE_H

#include "src/debug/breakpoints.h"
#include "src/engine/run/run.h"

typedef struct Timeline Timeline;

/* Takes the lines of WRITE, each once however often the run is replayed. Embed it at the start of
   a struct to give it state. */
typedef struct LineSink LineSink;
struct LineSink {
    void (*write)(LineSink *sink, int32_t unit, const WrittenField *fields, size_t count);
    /* History was changed: this run's lines so far are void, and come again from the first. */
    void (*forget)(LineSink *sink);
};

/* Both arguments are borrowed. */
Timeline *timeline_new(const Model *model, const MeasureLayout *layout);
void timeline_free(Timeline *timeline);

/* Begins a run, forgetting the one before but not the breakpoints. `setup->sink` is not used;
   `lines` may be NULL. */
RunStatus timeline_start(Timeline *timeline, const RunSetup *setup, LineSink *lines);

/* To be looked at, but moved only through the timeline. */
Run *timeline_run(const Timeline *timeline);
/* Those that have ended so far. */
const Observation *timeline_observations(const Timeline *timeline, size_t *count);

/* It sees the moves made going forward, not those replayed. With NULL and no breakpoint, the run
   goes at full speed. */
void timeline_watch(Timeline *timeline, Watcher *watcher);

/* As run_advance, but it also stops at a breakpoint. */
RunStatus timeline_advance(Timeline *timeline, double until, uint64_t events);
/* Whether the last advance stopped at a breakpoint. */
bool timeline_is_at_breakpoint(const Timeline *timeline);
/* One move of a settling, or else the next event without its settling. */
RunStatus timeline_step_move(Timeline *timeline);

/* Going back over an alteration undoes it. These give false at the start of the run. */
bool timeline_back_event(Timeline *timeline);
bool timeline_back_move(Timeline *timeline);

/* A search cannot be interrupted, so it gives up once it has covered this many events. */
enum { LOOK_BACK_EVENTS = 5000000 };

/* To the last hit of a breakpoint before now; with none, it stays and gives false. */
bool timeline_back_to_breakpoint(Timeline *timeline);
/* To when all that happens up to `time`, which is not ahead, has happened. */
void timeline_back_to_time(Timeline *timeline, double time);

/* The run must be paused. */
RunStatus timeline_alter(Timeline *timeline, Alteration alteration);

/* Takes over its probe. */
void timeline_add_breakpoint(Timeline *timeline, Breakpoint breakpoint);
/* They may be removed through this. */
Breakpoints *timeline_breakpoints(Timeline *timeline);

/* A move that has been made. It has no attributes. */
typedef struct {
    Move move;
    double clock;
    uint64_t event;
    size_t alterations;
} PastMove;

/* The latest of some moves, in order. */
typedef struct {
    VECTOR(PastMove) moves;
    bool is_cut_short; /* there were earlier ones */
} MoveTrail;

/* The moves of the event last done, unless it was done at full speed. */
const MoveTrail *timeline_last_moves(const Timeline *timeline);
/* Keeps the path of a transaction that was made at time `born`, or with 0 of none. */
void timeline_follow(Timeline *timeline, uint64_t transaction, double born);
uint64_t timeline_followed(const Timeline *timeline);
const MoveTrail *timeline_path(const Timeline *timeline);

/* How many changes by hand the run now holds. Its report must say if there are any. */
size_t timeline_alteration_count(const Timeline *timeline);
/* Goes up whenever the future stops being what it was: an alteration is made or undone. What
   was seen of times after the clock is then void. */
uint64_t timeline_revision(const Timeline *timeline);

#endif
