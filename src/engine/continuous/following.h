/* Working code out at times to come, on the pieces that hold now. */
#ifndef SRC_ENGINE_CONTINUOUS_FOLLOWING_H
#define SRC_ENGINE_CONTINUOUS_FOLLOWING_H

#include "src/engine/state/flow_state.h"
#include "src/engine/values/pieces.h"

/* Some code, and where its pieces are among the run's. */
typedef struct {
    const Code *code;
    Transaction *mover;
    int32_t first_piece, piece_count;
} Followed;

static inline Followed following_track(const Run *run, const Track *track)
{
    return (Followed){track->code, run->nobody, track->first_piece, track->piece_count};
}

/* Notes its pieces after those noted so far, and gives its value. */
double following_begin(Run *run, Followed *followed);
/* At the time that the clock has been put to. */
double following_value(Run *run, const Followed *followed);

/* A look ahead may move the clock, and may meet an error that the run never will. Embed it at the
   start of a struct to give it state. */
typedef struct Foresight Foresight;
struct Foresight {
    void (*look)(Run *run, Foresight *foresight);
};

/* Puts the clock back afterwards. False on an error, whose message is then the host's. */
bool following_look_ahead(Run *run, Foresight *foresight);

#endif
