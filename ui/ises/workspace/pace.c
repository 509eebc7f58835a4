#include "ui/ises/workspace/pace.h"
#include "src/engine/inspection/inspect.h"
#include "ui/ises/workspace/classes.h"

enum { MOST_MOVES = 400 };

/* Counted in events, since no span of model time suits every model. */
static const struct {
    int milliseconds;
    uint64_t events;
} BEATS[FASTEST + 1] = {
    [SLOWEST] = {1600, 1},
    {900, 1},
    {500, 1},
    {280, 1},
    {200, 2},
    {160, 6},
    {120, 25},
    {80, 150},
    {60, 1500},
};

static void see_move(Watcher *watcher, const Run *run, const Move *move)
{

    Moves *coming = &((Pace *)watcher)->coming;
    if (coming->count == MOST_MOVES)
        return;
    SeenMove seen = {*move, class_of(inspect_model(run), move->attributes)};
    seen.move.attributes = NULL;
    VECTOR_PUSH(coming, seen);
}

Pace pace_new(void)
{
    return (Pace){.watcher = {see_move}, .speed = USUAL_SPEED};
}

void pace_free(Pace *pace)
{
    VECTOR_FREE(&pace->shown);
    VECTOR_FREE(&pace->coming);
}

uint64_t pace_events(const Pace *pace)
{
    return BEATS[pace->speed].events;
}

void pace_show(Pace *pace, int64_t now)
{
    Moves done = pace->shown;
    pace->shown = pace->coming;
    pace->coming = done;
    pace->coming.count = 0;
    pace->beat_start = now;
}

void pace_clear(Pace *pace)
{
    pace->shown.count = pace->coming.count = 0;
}

int pace_time_left(const Pace *pace, int64_t now)
{
    int64_t left = pace->beat_start + BEATS[pace->speed].milliseconds - now;
    return left > 0 ? (int)left : 0;
}

double pace_phase(const Pace *pace, int64_t now)
{
    return 1 - (double)pace_time_left(pace, now) / BEATS[pace->speed].milliseconds;
}
