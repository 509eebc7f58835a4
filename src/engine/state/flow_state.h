/*
 * Continuous states in a run. Those that bear on each other form a system, which is worked out a
 * stretch at a time, ahead of the clock. A state's cell is brought up to date only when code is
 * about to touch it.
 */
#ifndef SRC_ENGINE_STATE_FLOW_STATE_H
#define SRC_ENGINE_STATE_FLOW_STATE_H

#include "src/engine/state/curve.h"
#include "src/engine/state/run_state.h"

/* A state, or a TIME.BASED variable that follows states. */
struct Track {
    Curve curve;
    double shown_at; /* the time for which a state's cell holds its value */
    Cell cell;
    int32_t first_piece, piece_count; /* of its code, while a stretch is worked out */
    const Code *code;                 /* a state's rate, or a variable's value */
    VariableState *variable;
    double peak; /* its greatest magnitude so far */
};

typedef enum { PACE_FRESH, PACE_STEADY, PACE_KINDS } Pace;

/* The times from one crossing to the next but one, for as long as they shrink by one factor. */
typedef struct {
    double last_time, first_gap, gap, factor;
    int32_t count;
    bool is_halfway;
} Bounces;

struct FlowSystem {
    Waiter waiter; /* woken when it must look again */
    Timer timer;
    double due;          /* of the timer: the stretch's end, or the first crossing */
    double start, end;   /* of the stretch */
    const Code *watched; /* the condition for which it is due, or NULL */
    bool is_disturbed;   /* the stretch no longer holds */
    bool is_straight;    /* so is all that it follows or watches, and so a stretch has no end */
    bool ends_in_crossing, is_due_to_cross, uses_clock;
    int32_t end_blamed; /* the state whose rate ends the stretch */

    Track **tracks; /* states that must be integrated, other states, then variables */
    int32_t integrated_count, state_count, track_count;
    NodeState **listeners; /* the queues and sources that wait on it */
    int32_t listener_count;

    double spans[PACE_KINDS]; /* to try next: after a jump, and after a stretch that ran out */
    int32_t stiff_stretches;  /* in a row */
    int32_t faulty_stretches, resting_stretches;
    double last_crossing;
    Bounces bounces;
    int32_t brief_crossings; /* in a row */
    bool is_brief;           /* the one that is due */
};

/* The states' tracks are the run's first, in model order. */
ALWAYS_INLINE void flow_bring(Run *run, int32_t state)
{
    Track *track = &run->tracks[state];
    if (track->shown_at != run->now) {
        track->shown_at = run->now;
        run->cells[track->cell] = curve_value(&track->curve, run->now);
    }
}

/* NO_INDEX if the cell is no state's. */
static inline int32_t flow_state_of(const Run *run, Cell cell)
{
    const ContinuousState *states = run->model->states;
    int32_t low = 0, high = run->model->state_count;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (states[middle].cell == cell)
            return middle;
        if (states[middle].cell < cell)
            low = middle + 1;
        else
            high = middle;
    }
    return NO_INDEX;
}

/* Something that its rates or variables read has changed. */
static inline void flow_disturb(Run *run, FlowSystem *system)
{
    system->is_disturbed = true;
    waiter_wake(run, &system->waiter);
}

#endif
