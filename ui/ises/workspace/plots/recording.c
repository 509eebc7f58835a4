#include "ui/ises/workspace/plots/recording.h"

#include <math.h>

/* Steps are powers of two, so that the times of the grid are exact. */
enum { DOUBLINGS_IN_A_RUN = 28, MOST_INTERVALS_AWAITED = 1000 };
static const double STEP_FOR_ANY_LENGTH = 0x1p-20;

typedef struct {
    const Channel *channel;
    Reading readings[GRID_POINTS];
    bool is_state;
    ReadingRange left_over; /* of the half step that was begun when the step doubled */
    ReadingRange sampled;   /* of a state, since the run last gave extremes */
    ReadingRange pending;   /* since the last of the readings */
    Reading latest;         /* at the recording's `seen` */
} Track;

struct Recording {
    Channels channels;
    Timeline *timeline;
    VECTOR(Track *) tracks;
    size_t count; /* of each track's readings */
    double step;
    double furthest; /* the time up to which the ranges are known */
    double gathered; /* the clock when they were last taken from the run */
    double seen;     /* the clock when the run was last looked at */
    uint64_t revision;
};

static void forget_range(Track *track)
{
    track->pending = track->sampled = track->left_over = NO_RANGE;
}

static Track *add_track(Recording *recording, const Channel *channel)
{
    Track *track = memory_zeroed(1, sizeof *track);
    track->channel = channel;
    track->latest = (Reading){NAN, NAN, NAN, NO_RANGE};
    forget_range(track);
    const Variable *variable = channel_variable(&recording->channels, channel);
    track->is_state = variable && variable->is_state;
    for (size_t i = 0; i < recording->count; i++)
        track->readings[i] = track->latest;
    VECTOR_PUSH(&recording->tracks, track);
    return track;
}

Recording *recording_new(const Model *model, Timeline *timeline)
{
    Recording *recording = memory_zeroed(1, sizeof *recording);
    recording->channels = channels_of(model);
    recording->timeline = timeline;
    for (size_t i = 0; i < recording->channels.list.count && i < ALWAYS_RECORDED; i++)
        add_track(recording, &recording->channels.list.items[i]);
    return recording;
}

void recording_free(Recording *recording)
{
    for (size_t i = 0; i < recording->tracks.count; i++)
        free(recording->tracks.items[i]);
    VECTOR_FREE(&recording->tracks);
    channels_free(&recording->channels);
    free(recording);
}

const Channels *recording_channels(const Recording *recording)
{
    return &recording->channels;
}

static double clock_of(const Recording *recording)
{
    return run_clock(timeline_run(recording->timeline));
}

static Reading read_now(const Recording *recording, const Track *track)
{
    return channel_read(&recording->channels, track->channel, timeline_run(recording->timeline));
}

static void look(Recording *recording)
{
    recording->seen = clock_of(recording);
    recording->revision = timeline_revision(recording->timeline);
    for (size_t i = 0; i < recording->tracks.count; i++)
        recording->tracks.items[i]->latest = read_now(recording, recording->tracks.items[i]);
}

/* An observed value holds for no time. */
static ReadingRange held_range(const Recording *recording, const Track *track, double value)
{
    const Variable *variable = channel_variable(&recording->channels, track->channel);
    bool holds = isfinite(value) && !(variable && variable->kind == VARIABLE_OBSERVED);
    return holds ? (ReadingRange){value, value} : NO_RANGE;
}

/* What the run has seen while going over old ground is known already, and belongs to other steps.
 */
static void gather_ranges(Recording *recording)
{
    bool is_new =
        recording->gathered >= recording->furthest && clock_of(recording) >= recording->furthest;
    for (size_t i = 0; i < recording->tracks.count; i++) {
        Track *track = recording->tracks.items[i];
        ReadingRange range = channel_take_range(&recording->channels, track->channel,
                                                timeline_run(recording->timeline));
        if (is_new)
            track->pending = channel_join_ranges(track->pending, range);
    }
    recording->gathered = clock_of(recording);
    recording->furthest = fmax(recording->furthest, recording->gathered);
}

void recording_discard_replay(Recording *recording)
{
    recording->gathered = -INFINITY;
    gather_ranges(recording);
}

static void forget_ranges(Recording *recording)
{
    gather_ranges(recording);
    for (size_t i = 0; i < recording->tracks.count; i++)
        forget_range(recording->tracks.items[i]);
    recording->furthest = recording->gathered;
}

void recording_start(Recording *recording)
{
    double length = run_control(timeline_run(recording->timeline)).length;
    double step = isnormal(length) ? ldexp(1, ilogb(length) - DOUBLINGS_IN_A_RUN) : 0;
    recording->step = isnormal(step) ? step : STEP_FOR_ANY_LENGTH;
    recording->count = 0;
    forget_ranges(recording);
    look(recording);
}

double recording_due(const Recording *recording)
{
    return (double)recording->count * recording->step;
}

/* Where the run keeps no account, the reading before `index` stands for the time since. */
static Reading with_sums(Reading reading, const Track *track, size_t index, double elapsed)
{
    if (!isnan(reading.weight))
        return reading;
    if (index == 0 || isnan(track->readings[index - 1].weight))
        return (Reading){reading.value, 0, 0, reading.range};
    Reading before = track->readings[index - 1];
    if (!isfinite(before.value))
        return (Reading){reading.value, before.sum, before.weight, reading.range};
    return (Reading){reading.value, before.sum + before.value * elapsed, before.weight + elapsed,
                     reading.range};
}

/* The run gives a state's extremes only as a stretch of its integration ends, which may be many
 * steps later. So they count only where they lie clearly beyond the readings. */
static ReadingRange range_of_state(const Recording *recording, Track *track, ReadingRange now)
{
    const double clearly = 0.1;
    double before = recording->count ? track->readings[recording->count - 1].value : NAN;
    ReadingRange step = channel_join_ranges(now, (ReadingRange){before, before}), range = step;
    ReadingRange sampled = channel_join_ranges(track->sampled, step), given = track->pending;
    double margin = clearly * (sampled.high - sampled.low);
    if (given.low < sampled.low - margin)
        range.low = given.low;
    if (given.high > sampled.high + margin)
        range.high = given.high;
    track->sampled = isnan(given.low) ? sampled : step;
    return range;
}

static void put(const Recording *recording, Track *track, Reading reading)
{
    ReadingRange held = held_range(recording, track, reading.value);
    reading.range = track->is_state ? range_of_state(recording, track, held)
                                    : channel_join_ranges(track->pending, held);
    reading.range = channel_join_ranges(reading.range, track->left_over);
    track->left_over = NO_RANGE;
    track->readings[recording->count] =
        with_sums(reading, track, recording->count, recording->step);
    track->pending = track->is_state ? NO_RANGE : held;
}

static void end_row(Recording *recording)
{
    if (++recording->count < GRID_POINTS)
        return;
    recording->count /= 2;
    recording->step *= 2;
    for (size_t i = 0; i < recording->tracks.count; i++) {
        Reading *readings = recording->tracks.items[i]->readings;
        for (size_t k = 1; k < recording->count; k++) {
            ReadingRange range =
                channel_join_ranges(readings[2 * k - 1].range, readings[2 * k].range);
            readings[k] = readings[2 * k];
            readings[k].range = range;
        }
        recording->tracks.items[i]->left_over = readings[GRID_POINTS - 1].range;
    }
}

static void take_row(Recording *recording)
{
    gather_ranges(recording);
    for (size_t i = 0; i < recording->tracks.count; i++)
        put(recording, recording->tracks.items[i], read_now(recording, recording->tracks.items[i]));
    end_row(recording);
}

/* The run forgets its extremes as an observation ends, so they are gathered just before. */
static double before_next_clearing(const Recording *recording)
{
    RunControl control = run_control(timeline_run(recording->timeline));
    double now = clock_of(recording), early = 1 - 1e-12;
    if (now < control.transient * early)
        return control.transient * early;
    if (isinf(control.length) || control.intervals < 2 ||
        control.intervals > MOST_INTERVALS_AWAITED)
        return INFINITY;
    double width = (control.length - control.transient) / control.intervals, next = 0;
    for (int ended = (int)fmin(fmax((now - control.transient) / width, 0), control.intervals);
         next <= now && ended < control.intervals; ended++)
        next = (control.transient + (ended + 1) * width) * early;
    return next > now ? next : INFINITY;
}

static double next_stop(const Recording *recording)
{
    double stop = fmin(recording_due(recording), before_next_clearing(recording));
    return clock_of(recording) < recording->furthest ? fmin(stop, recording->furthest) : stop;
}

RunStatus recording_advance(Recording *recording, double until, uint64_t events)
{
    Timeline *timeline = recording->timeline;
    RunStatus status;
    for (;;) {
        uint64_t before = run_event_count(timeline_run(timeline));
        double stop = next_stop(recording);
        status = timeline_advance(timeline, fmin(until, stop), events);
        uint64_t done = run_event_count(timeline_run(timeline)) - before;
        if (status != RUN_PAUSED || done >= events || until < stop ||
            timeline_is_at_breakpoint(timeline))
            break;
        events -= done;
        if (stop < recording_due(recording))
            gather_ranges(recording);
        else
            take_row(recording);
    }
    gather_ranges(recording);
    look(recording);
    return status;
}

static size_t readings_before(const Recording *recording, double time)
{
    return (size_t)fmin(ceil(time / recording->step), (double)recording->count);
}

/* Exact for a step over one event, since nothing changes between events. */
static void fill_row(Recording *recording)
{
    double share =
        (recording_due(recording) - recording->seen) / (clock_of(recording) - recording->seen);
    for (size_t i = 0; i < recording->tracks.count; i++) {
        Track *track = recording->tracks.items[i];
        const Variable *variable = channel_variable(&recording->channels, track->channel);
        Reading reading = track->latest;
        if (share > 0 && !(variable && variable->kind == VARIABLE_OBSERVED)) {
            Reading now = read_now(recording, track);
            reading.sum += share * (now.sum - reading.sum);
            reading.weight += share * (now.weight - reading.weight);
        }
        put(recording, track, reading);
    }
    end_row(recording);
}

void recording_follow(Recording *recording)
{
    if (timeline_revision(recording->timeline) != recording->revision) {
        recording->count = readings_before(recording, clock_of(recording));
        forget_ranges(recording);
    }
    while (recording_due(recording) < clock_of(recording))
        fill_row(recording);
    gather_ranges(recording);
    look(recording);
}

static const Track *track_of(Recording *recording, const Channel *channel)
{
    for (size_t i = 0; i < recording->tracks.count; i++)
        if (recording->tracks.items[i]->channel == channel)
            return recording->tracks.items[i];
    /* Its past belongs to no step that it will have. */
    channel_take_range(&recording->channels, channel, timeline_run(recording->timeline));
    return add_track(recording, channel);
}

Series recording_series(Recording *recording, const Channel *channel)
{
    const Track *track = track_of(recording, channel);
    double clock = clock_of(recording);
    size_t count = readings_before(recording, clock);
    Reading now = read_now(recording, track);
    now.range = held_range(recording, track, now.value);
    if (clock >= recording->furthest && !track->is_state)
        now.range = channel_join_ranges(now.range, track->pending);
    if (clock >= recording->furthest)
        now.range = channel_join_ranges(now.range, track->left_over);
    double elapsed = clock - ((double)count - 1) * recording->step;
    return (Series){.readings = track->readings,
                    .count = count,
                    .step = recording->step,
                    .clock = clock,
                    .present = with_sums(now, track, count, elapsed),
                    .is_sampled = isnan(now.weight)};
}
