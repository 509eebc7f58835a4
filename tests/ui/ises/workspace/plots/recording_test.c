#include "ui/ises/workspace/plots/recording.h"

#include "tests/support/rig.h"
#include "tests/support/suite.h"
#include "ui/ises/workspace/plots/spread.h"

#include <math.h>

/* LINE holds floor(t) at time t. The k-th transaction to pass CLOCK observes k. */
static const char STAIRS[] = "$VARIABLES: AT;;CUR.TIME: CELLS;OBS.BASED/2/10/20;CUR.TIME:\n"
                             "$BEGIN: DOOR *S;1;1: LINE *Q: DESK *F;;1;0:\n"
                             "CLOCK *S;1;1: *B;TERM;/v/AT,CELLS%: $END:\n"
                             "$RUN-LENGTH=100: $PLOT=len( line ),2*LEN(LINE):\n";
static const char QUEUE[] = "$BEGIN: DOOR *S;EX(1): LINE *Q: DESK *F;;EX(.9): *B;TERM: $END:\n"
                            "$RUN-LENGTH=5000:\n";

typedef struct {
    Rig *rig;
    Recording *recording;
} Recorded;

static Recorded recorded_new(const char *text)
{
    Rig *rig = rig_start(text);
    Recording *recording = recording_new(rig->model, rig->timeline);
    recording_start(recording);
    return (Recorded){rig, recording};
}

static void recorded_free(Recorded recorded)
{
    recording_free(recorded.recording);
    rig_free(recorded.rig);
}

static const Channel *channel(Recorded recorded, const char *label)
{
    const Channel *found = channel_labelled(recording_channels(recorded.recording), label);
    ck_assert_ptr_nonnull(found);
    return found;
}

static Series series_of(Recorded recorded, const char *label)
{
    return recording_series(recorded.recording, channel(recorded, label));
}

static void assert_alike(Series first, Series second)
{
    ck_assert_uint_eq(first.count, second.count);
    ck_assert_double_eq(first.step, second.step);
    for (size_t i = 0; i < first.count; i++) {
        ck_assert_double_eq(first.readings[i].value, second.readings[i].value);
        ck_assert_double_eq_tol(first.readings[i].sum, second.readings[i].sum, 1e-6);
        ck_assert_double_eq(first.readings[i].range.low, second.readings[i].range.low);
        ck_assert_double_eq(first.readings[i].range.high, second.readings[i].range.high);
    }
}

TEST(readings_and_means_are_those_worked_by_hand)
{
    Recorded stairs = recorded_new(STAIRS);
    recording_advance(stairs.recording, 50, UINT64_MAX);
    Series length = series_of(stairs, "LEN(LINE)");
    ck_assert(channel(stairs, "LEN(LINE)")->is_asked_for && !length.is_sampled);
    ck_assert(length.count >= GRID_POINTS / 2 && length.count < GRID_POINTS);
    for (size_t i = 0; i < length.count; i++)
        ck_assert_double_eq(length.readings[i].value, floor((double)i * length.step));
    ck_assert_double_eq_tol(series_mean(&length, 0, 50), 24.5, 1e-9);
    ck_assert_double_eq_tol(series_mean(&length, 10, 50), 29.5, 1e-9);
    Series observed = series_of(stairs, "AT");
    ck_assert_double_eq_tol(series_mean(&observed, 10, 50), 30.5, 1e-9);
    Series item = series_of(stairs, "2*LEN(LINE)");
    ck_assert(item.is_sampled);
    ck_assert_double_eq_tol(series_mean(&item, 0, 50), 49, 1e-9);
    recorded_free(stairs);
}

TEST(a_plot_does_not_depend_on_how_the_run_was_moved)
{
    Recorded whole = recorded_new(QUEUE), pieces = recorded_new(QUEUE),
             stepped = recorded_new(QUEUE);
    recording_advance(whole.recording, INFINITY, UINT64_MAX);
    for (uint64_t i = 0; recording_advance(pieces.recording, INFINITY, i % 7) == RUN_PAUSED;)
        i++;
    while (run_status(timeline_run(stepped.rig->timeline)) == RUN_PAUSED) {
        finish_event(stepped.rig->timeline);
        recording_follow(stepped.recording);
    }
    assert_alike(series_of(whole, "LEN(LINE)"), series_of(pieces, "LEN(LINE)"));
    assert_alike(series_of(whole, "LEN(LINE)"), series_of(stepped, "LEN(LINE)"));
    recorded_free(whole);
    recorded_free(pieces);
    recorded_free(stepped);
}

TEST(going_back_hides_the_later_readings_until_they_are_reached_again)
{
    Recorded whole = recorded_new(QUEUE), rewound = recorded_new(QUEUE);
    recording_advance(whole.recording, 4000, UINT64_MAX);
    recording_advance(rewound.recording, 3000, UINT64_MAX);
    timeline_back_to_time(rewound.rig->timeline, 1000);
    recording_discard_replay(rewound.recording);
    recording_follow(rewound.recording);
    Series early = series_of(rewound, "LEN(LINE)");
    ck_assert_double_eq((double)early.count * early.step, 1000);
    recording_advance(rewound.recording, 4000, UINT64_MAX);
    assert_alike(series_of(whole, "LEN(LINE)"), series_of(rewound, "LEN(LINE)"));
    recorded_free(whole);
    recorded_free(rewound);
}

static const struct {
    const char *label;
    double amounts[4];
} SPREADS[] = {
    {"CELLS", {10, 20, 20, 10}}, /* up to 10, 30, 50 and over */
    {"AT", {0, 50, 10, 0}},      /* up to 0, 50, 100 and over */
    {"LEN(LINE)", {1, 50, 9, 0}},
};

TEST_EACH(histograms_count_what_was_seen, SPREADS)
{
    Recorded stairs = recorded_new(STAIRS);
    recording_advance(stairs.recording, 60, UINT64_MAX);
    Spread spread = spread_of(stairs.recording, stairs.rig->timeline, stairs.rig->layout,
                              channel(stairs, SPREADS[row].label), 2);
    ck_assert_int_eq(spread.shape.cells, 2);
    for (int i = 0; i < 4; i++)
        ck_assert_double_eq(spread.amounts[i], SPREADS[row].amounts[i]);
    free(spread.amounts);
    recorded_free(stairs);
}

TEST(the_range_is_that_of_the_report_however_brief_the_peak)
{
    Recorded queue = recorded_new(QUEUE);
    recording_advance(queue.recording, INFINITY, UINT64_MAX);
    Series length = series_of(queue, "LEN(LINE)");
    const double *values = inspect_observation(timeline_run(queue.rig->timeline)).values;
    ReadingRange range = series_range(&length, 0, length.clock);
    ck_assert_double_eq(range.low, 0);
    ck_assert_double_eq(range.high,
                        values[measure_slot(&queue.rig->layout->subjects[1], MEASURE_MAX_LENGTH)]);
    recorded_free(queue);
}

TEST(a_peak_just_before_a_subinterval_ends_is_kept)
{
    Recorded brief = recorded_new("$BEGIN: BUS *S;1E9;49999.7;MULT=9: LINE *Q;PATIENCE=.1: DESK "
                                  "*F;;1;0: $END: $RUN-LENGTH=100000: $OBS/RUN=2:");
    recording_advance(brief.recording, INFINITY, UINT64_MAX);
    Series length = series_of(brief, "LEN(LINE)");
    ck_assert_double_eq(series_range(&length, 49000, 51000).high, 9);
    ck_assert_double_eq(series_range(&length, 51000, 100000).high, 0);
    recorded_free(brief);
}

TEST(replaying_up_to_the_present_adds_no_peak)
{
    Recorded whole = recorded_new(QUEUE), replayed = recorded_new(QUEUE);
    recording_advance(whole.recording, 4000, UINT64_MAX);
    recording_advance(replayed.recording, 3001, UINT64_MAX);
    timeline_back_to_time(replayed.rig->timeline, 3001);
    recording_discard_replay(replayed.recording);
    recording_follow(replayed.recording);
    recording_advance(replayed.recording, 4000, UINT64_MAX);
    assert_alike(series_of(whole, "LEN(LINE)"), series_of(replayed, "LEN(LINE)"));
    recorded_free(whole);
    recorded_free(replayed);
}

TEST(a_state_is_drawn_where_it_was_at_each_time)
{
    Recorded spring = recorded_new("$STATES: X;1;V: V;0;-X: $RUN-LENGTH=30:");
    recording_advance(spring.recording, 29, UINT64_MAX);
    Series x = series_of(spring, "X");
    for (size_t i = 1; i < x.count; i++) {
        double truth = cos((double)i * x.step);
        ck_assert_double_eq_tol(x.readings[i].value, truth, 1e-5);
        ck_assert(x.readings[i].range.low > truth - 2 * x.step &&
                  x.readings[i].range.high < truth + 2 * x.step);
    }
    recorded_free(spring);
}

TEST(a_state_that_swings_between_readings_fills_its_band)
{
    Recorded saw =
        recorded_new("$STATES: X;0;1: $BEGIN: S *S;1;1: *B;TERM;;X=0%: $END: $RUN-LENGTH=8000:");
    recording_advance(saw.recording, INFINITY, UINT64_MAX);
    Series x = series_of(saw, "X");
    for (size_t i = 1; i < x.count; i++) {
        ck_assert_double_eq_tol(x.readings[i].range.low, 0, 1e-9);
        ck_assert_double_eq_tol(x.readings[i].range.high, 1, 0.1);
    }
    recorded_free(saw);
}
