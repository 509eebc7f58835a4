#include "ui/ises/workspace/plots/recording.h"

#include <math.h>

/* Steps are powers of two, so that the times of the grid are exact. */
enum { DOUBLINGS_IN_A_RUN = 28 };
static const double STEP_FOR_ANY_LENGTH = 0x1p-20;

typedef struct {
    const Channel *channel;
    Reading readings[GRID_POINTS];
    Reading latest; /* at the recording's `seen` */
} Track;

struct Recording {
    Channels channels;
    Timeline *timeline;
    VECTOR(Track *) tracks;
    size_t count; /* of each track's readings */
    double step;
    double seen; /* the clock when the run was last looked at */
    uint64_t revision;
};

static Track *add_track(Recording *recording, const Channel *channel)
{
    Track *track = memory_zeroed(1, sizeof *track);
    track->channel = channel;
    track->latest = (Reading){NAN, NAN, NAN};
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

void recording_start(Recording *recording)
{
    double length = run_control(timeline_run(recording->timeline)).length;
    double step = isnormal(length) ? ldexp(1, ilogb(length) - DOUBLINGS_IN_A_RUN) : 0;
    recording->step = isnormal(step) ? step : STEP_FOR_ANY_LENGTH;
    recording->count = 0;
    look(recording);
}

static double due(const Recording *recording)
{
    return (double)recording->count * recording->step;
}

/* Where the run keeps no account, the reading before `index` stands for the time since. */
static Reading with_sums(Reading reading, const Track *track, size_t index, double elapsed)
{
    if (!isnan(reading.weight))
        return reading;
    if (index == 0 || isnan(track->readings[index - 1].weight))
        return (Reading){reading.value, 0, 0};
    Reading before = track->readings[index - 1];
    if (!isfinite(before.value))
        return (Reading){reading.value, before.sum, before.weight};
    return (Reading){reading.value, before.sum + before.value * elapsed, before.weight + elapsed};
}

static void put(const Recording *recording, Track *track, Reading reading)
{
    track->readings[recording->count] =
        with_sums(reading, track, recording->count, recording->step);
}

static void end_row(Recording *recording)
{
    if (++recording->count < GRID_POINTS)
        return;
    recording->count /= 2;
    recording->step *= 2;
    for (size_t i = 0; i < recording->tracks.count; i++) {
        Reading *readings = recording->tracks.items[i]->readings;
        for (size_t k = 1; k < recording->count; k++)
            readings[k] = readings[2 * k];
    }
}

static void take_row(Recording *recording)
{
    for (size_t i = 0; i < recording->tracks.count; i++)
        put(recording, recording->tracks.items[i], read_now(recording, recording->tracks.items[i]));
    end_row(recording);
}

RunStatus recording_advance(Recording *recording, double until, uint64_t events)
{
    Timeline *timeline = recording->timeline;
    RunStatus status;
    for (;;) {
        uint64_t before = run_event_count(timeline_run(timeline));
        status = timeline_advance(timeline, fmin(until, due(recording)), events);
        uint64_t done = run_event_count(timeline_run(timeline)) - before;
        if (status != RUN_PAUSED || done >= events || until < due(recording) ||
            timeline_is_at_breakpoint(timeline))
            break;
        events -= done;
        take_row(recording);
    }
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
    double share = (due(recording) - recording->seen) / (clock_of(recording) - recording->seen);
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
    if (timeline_revision(recording->timeline) != recording->revision)
        recording->count = readings_before(recording, clock_of(recording));
    while (due(recording) < clock_of(recording))
        fill_row(recording);
    look(recording);
}

static const Track *track_of(Recording *recording, const Channel *channel)
{
    for (size_t i = 0; i < recording->tracks.count; i++)
        if (recording->tracks.items[i]->channel == channel)
            return recording->tracks.items[i];
    return add_track(recording, channel);
}

Series recording_series(Recording *recording, const Channel *channel)
{
    const Track *track = track_of(recording, channel);
    double clock = clock_of(recording);
    size_t count = readings_before(recording, clock);
    Reading now = read_now(recording, track);
    double elapsed = clock - ((double)count - 1) * recording->step;
    return (Series){.readings = track->readings,
                    .count = count,
                    .step = recording->step,
                    .clock = clock,
                    .present = with_sums(now, track, count, elapsed),
                    .is_sampled = isnan(now.weight)};
}
