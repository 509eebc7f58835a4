/* Going back along a timeline, and changing its history. */
#include "src/debug/tape.h"

#include <math.h>

static bool is_paused(const Timeline *timeline)
{
    return run_status(timeline->run) == RUN_PAUSED;
}

/* From no later. Only the last event's moves are recorded. */
static void play_to(Timeline *timeline, Moment moment)
{
    /* One step back is mostly followed by more, which this milestone makes quick. */
    const uint64_t near = 2048;
    uint64_t done = run_event_count(timeline->run);
    if (moment.events > done + 2 * near &&
        !tape_play(timeline, moment.clock, moment.events - near - done, false) &&
        is_paused(timeline))
        history_record(&timeline->history, timeline->run, timeline->extent, false);
    done = run_event_count(timeline->run);
    if (moment.events > done) {
        tape_play(timeline, moment.clock, moment.events - done - 1, false);
        tape_play_move(timeline, moment.clock);
    }
    if (moment.moves == ALL_MOVES) {
        tape_play(timeline, moment.clock, 0, true);
        if (isfinite(moment.clock) && moment.clock > run_clock(timeline->run))
            tape_play(timeline, moment.clock, UINT64_MAX, true);
        return;
    }
    while (timeline->moves < moment.moves && is_paused(timeline))
        tape_play_move(timeline, moment.clock);
}

/* Goes to the last milestone before event `events` and up to `clock`, and on through the
   alterations since. */
static void rewind_before(Timeline *timeline, uint64_t events, double clock)
{
    timeline->is_replaying = true;
    tape_resume(timeline,
                history_cut(&timeline->history, events, clock, timeline->alterations.count));
    while (timeline->extent.alterations < timeline->alterations.count) {
        play_to(timeline, timeline->alterations.items[timeline->extent.alterations].moment);
        tape_play_alteration(timeline);
    }
}

/* A moment whose clock is infinite is that of its event, whenever that was. */
static void go_to(Timeline *timeline, Moment moment)
{
    rewind_before(timeline, moment.events, moment.clock);
    play_to(timeline, moment);
}

/* From a milestone up to `clock`. A run that was over there ends again. */
static void return_to(Timeline *timeline, Moment present, bool was_over, double clock)
{
    rewind_before(timeline, present.events, clock);
    play_to(timeline, present);
    if (was_over)
        tape_play(timeline, INFINITY, UINT64_MAX, true);
    timeline->is_replaying = false;
}

void tape_replay(Timeline *timeline, double clock)
{
    return_to(timeline, tape_moment(timeline), !is_paused(timeline), clock);
}

static void forget_lines(Timeline *timeline)
{
    if (timeline->lines && timeline->lines_given)
        timeline->lines->forget(timeline->lines);
    timeline->lines_given = 0;
}

/* The future will differ, so lines given for it must go, and only all can. */
static void revise_future(Timeline *timeline)
{
    timeline->revision++;
    if (timeline->lines_given > timeline->extent.lines) {
        forget_lines(timeline);
        tape_replay(timeline, -INFINITY);
    }
}

static void stop_replaying(Timeline *timeline)
{
    timeline->is_replaying = timeline->is_at_breakpoint = false;
    breakpoints_arm(&timeline->breakpoints, timeline->run);
}

static const PastAlteration *last_alteration(const Timeline *timeline)
{
    size_t count = timeline->alterations.count;
    return count ? &timeline->alterations.items[count - 1] : NULL;
}

static bool undo_fresh_alteration(Timeline *timeline)
{
    const PastAlteration *last = last_alteration(timeline);
    if (!last || last->moment.events < run_event_count(timeline->run))
        return false;
    timeline->alterations.count--;
    go_to(timeline, last->moment);
    revise_future(timeline);
    stop_replaying(timeline);
    return true;
}

/* The moves of an event that the run is still paused after. */
static uint64_t count_moves(Timeline *timeline, uint64_t event)
{
    go_to(timeline, (Moment){event, 0, INFINITY});
    if (!is_paused(timeline))
        return ALL_MOVES;
    uint64_t count = 0;
    while (run_make_move(timeline->run) && is_paused(timeline))
        count++;
    return count;
}

static bool is_at_start(const Timeline *timeline)
{
    return !run_event_count(timeline->run) && !timeline->moves;
}

/* To the end of the event before `event`, or to the start. */
static void go_before(Timeline *timeline, uint64_t event)
{
    go_to(timeline, (Moment){event ? event - 1 : 0, event ? ALL_MOVES : 0, INFINITY});
}

bool timeline_back_event(Timeline *timeline)
{
    if (undo_fresh_alteration(timeline))
        return true;
    if (is_at_start(timeline))
        return false;
    uint64_t event = run_event_count(timeline->run);
    bool was_over = !is_paused(timeline);
    if (was_over)
        go_to(timeline, (Moment){event, ALL_MOVES, INFINITY});
    if (!was_over || !is_paused(timeline))
        go_before(timeline, event);
    stop_replaying(timeline);
    return true;
}

bool timeline_back_move(Timeline *timeline)
{
    if (undo_fresh_alteration(timeline))
        return true;
    if (is_at_start(timeline))
        return false;
    Moment moment = tape_moment(timeline);
    bool was_over = !is_paused(timeline);
    if (was_over || moment.moves == ALL_MOVES)
        moment.moves = count_moves(timeline, moment.events);
    if (moment.moves == ALL_MOVES || (!moment.moves && !was_over))
        go_before(timeline, moment.events);
    else
        go_to(timeline, (Moment){moment.events, moment.moves - !was_over, INFINITY});
    stop_replaying(timeline);
    return true;
}

void timeline_back_to_time(Timeline *timeline, double time)
{
    size_t before = timeline->alterations.count;
    while (last_alteration(timeline) && last_alteration(timeline)->moment.clock > time)
        timeline->alterations.count--;
    rewind_before(timeline, UINT64_MAX, time);
    tape_play(timeline, time, UINT64_MAX, false);
    tape_replay(timeline, time);
    if (timeline->alterations.count < before)
        revise_future(timeline);
    stop_replaying(timeline);
}

/* Looking back for a breakpoint. */

static bool is_before(Moment one, Moment other)
{
    if (one.events != other.events)
        return one.events < other.events;
    return one.moves != other.moves ? one.moves < other.moves : one.clock < other.clock;
}

typedef struct {
    Moment moment;
    size_t alterations;
    bool is_found;
} Hit;

/* Plays on to `end`, keeping the last hit before it, or with `wanted` stopping at that one. */
static Hit play_past_hits(Timeline *timeline, Moment end, const Hit *wanted)
{
    Hit hit = {0};
    breakpoints_arm(&timeline->breakpoints, timeline->run);
    while (is_paused(timeline)) {
        size_t made = timeline->extent.alterations;
        bool alters = made < timeline->alterations.count &&
                      timeline->alterations.items[made].moment.events <= end.events;
        Moment stop = alters ? timeline->alterations.items[made].moment : end;
        timeline_advance(timeline, stop.clock, stop.events - run_event_count(timeline->run));
        if (!timeline->is_at_breakpoint && stop.clock > run_clock(timeline->run))
            timeline_advance(timeline, stop.clock, UINT64_MAX);
        Moment now = tape_moment(timeline);
        if (timeline->is_at_breakpoint && !is_before(now, end))
            break;
        if (timeline->is_at_breakpoint) {
            hit = (Hit){now, made, true};
            if (wanted && !is_before(now, wanted->moment))
                break;
        } else if (alters) {
            tape_play_alteration(timeline);
            breakpoints_arm(&timeline->breakpoints, timeline->run);
        } else {
            break;
        }
    }
    return hit;
}

bool timeline_back_to_breakpoint(Timeline *timeline)
{
    Moment present = tape_moment(timeline), end = present;
    bool was_over = !is_paused(timeline);
    timeline->is_replaying = true;
    for (bool is_whole = !timeline->breakpoints.count;
         !is_whole && present.events - end.events < LOOK_BACK_EVENTS;) {
        /* Each stretch searched is at least as long as all those after it. */
        uint64_t searched = present.events - end.events;
        uint64_t first = end.events > searched ? end.events - searched : 0;
        const Milestone *milestone = history_cut(&timeline->history, first, INFINITY, SIZE_MAX);
        Moment start = {0};
        if (milestone)
            start = (Moment){milestone->events, ALL_MOVES, milestone->clock};
        is_whole = !milestone;
        tape_resume(timeline, milestone);
        Hit hit = play_past_hits(timeline, end, NULL);
        if (hit.is_found) {
            bool undoes = hit.alterations < timeline->alterations.count;
            timeline->alterations.count = hit.alterations;
            if (undoes) {
                go_to(timeline, hit.moment);
                revise_future(timeline);
                timeline->is_replaying = true;
            }
            tape_resume(timeline,
                        history_cut(&timeline->history, start.events + 1, INFINITY, SIZE_MAX));
            play_past_hits(timeline, end, &hit);
            timeline->is_replaying = false;
            return true;
        }
        end = start;
    }
    return_to(timeline, present, was_over, present.clock);
    stop_replaying(timeline);
    return false;
}

/* Changing history. */

RunStatus timeline_alter(Timeline *timeline, Alteration alteration)
{
    tape_play(timeline, run_clock(timeline->run), 0, true);
    if (!is_paused(timeline))
        return run_status(timeline->run);
    revise_future(timeline);
    VECTOR_PUSH(&timeline->alterations, (PastAlteration){alteration, tape_moment(timeline)});
    tape_play_alteration(timeline);
    stop_replaying(timeline);
    return run_status(timeline->run);
}

void timeline_follow(Timeline *timeline, uint64_t transaction, double born)
{
    timeline->followed = transaction;
    timeline->path.moves.count = 0;
    timeline->path.is_cut_short = false;
    if (!transaction)
        return;
    tape_replay(timeline, nextafter(born, -INFINITY));
    stop_replaying(timeline);
}
