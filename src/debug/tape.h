/* The inside of a timeline: playing forward is in timeline.c, and going back in rewind.c. */
#ifndef SRC_DEBUG_TAPE_H
#define SRC_DEBUG_TAPE_H

#include "src/debug/history.h"
#include "src/debug/timeline.h"

#define ALL_MOVES UINT64_MAX

/* After `moves` moves of the settling that follows event number `events`; event 0 is the start.
   Once all are made, the clock may have gone on. */
typedef struct {
    uint64_t events, moves;
    double clock;
} Moment;

typedef struct {
    Alteration alteration;
    Moment moment;
} PastAlteration;

struct Timeline {
    Run *run;
    const MeasureLayout *layout;
    RunSetup setup;
    RunSink sink;
    Watcher recorder;
    uint64_t moves; /* of the present moment */
    Extent extent;
    History history;

    VECTOR(PastAlteration) alterations;
    VECTOR(Observation) observations;
    LineSink *lines;
    uint64_t lines_given;
    uint64_t revision;

    Watcher *watcher;
    bool is_replaying;
    Breakpoints breakpoints;
    bool is_at_breakpoint;
    MoveTrail last_moves, path;
    uint64_t followed;
};

Moment tape_moment(const Timeline *timeline);
/* From a milestone, or with NULL from the start. */
void tape_resume(Timeline *timeline, const Milestone *milestone);
/* As run_advance. Gives whether it got to `until`. */
bool tape_play(Timeline *timeline, double until, uint64_t events, bool records_moves);
/* One move, or else the next event up to `until`. Gives false if there was neither. */
bool tape_play_move(Timeline *timeline, double until);
/* To the present moment again, from a milestone up to `clock`, recording the last event's moves. */
void tape_replay(Timeline *timeline, double clock);
/* Makes the next of the timeline's alterations. */
void tape_play_alteration(Timeline *timeline);

#endif
