/* The animation's beat: the run makes a few moves, and they are then shown travelling. */
#ifndef UI_ISES_WORKSPACE_PACE_H
#define UI_ISES_WORKSPACE_PACE_H

#include "lang/base/vector.h"
#include "src/engine/state/watch.h"

enum { SLOWEST = 1, USUAL_SPEED = 4, FASTEST = 9 };

typedef struct {
    Move move; /* without its attributes */
    int32_t class_number;
} SeenMove;

typedef VECTOR(SeenMove) Moves;

typedef struct {
    Watcher watcher;
    int speed;
    /* The run has made them all. They are oldest first, and only the
       first few hundred of a crowd. */
    Moves shown, coming;
    int64_t beat_start; /* in milliseconds, as is `now` below */
} Pace;

Pace pace_new(void);
void pace_free(Pace *pace);

/* How many events a beat has at this speed. */
uint64_t pace_events(const Pace *pace);
/* Starts a beat, with the moves that the watcher has seen since the last. */
void pace_show(Pace *pace, int64_t now);
void pace_clear(Pace *pace);
/* Of the beat, in milliseconds; 0 if it is over. */
int pace_time_left(const Pace *pace, int64_t now);
/* From 0, to 1 when the moves have arrived. */
double pace_phase(const Pace *pace, int64_t now);

#endif
