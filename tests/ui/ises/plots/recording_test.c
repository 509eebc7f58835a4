#include "ui/ises/plots/recording.h"

#include "lang/compile.h"
#include "tests/support/suite.h"
#include "ui/ises/plots/spread.h"

#include <math.h>

/* LINE holds floor(t) at time t. The k-th transaction to pass CLOCK observes k. */
static const char STAIRS[] = "$VARIABLES: AT;;CUR.TIME: CELLS;OBS.BASED/2/10/20;CUR.TIME:\n"
                             "$BEGIN: DOOR *S;1;1: LINE *Q: DESK *F;;1;0:\n"
                             "CLOCK *S;1;1: *B;TERM;/v/AT,CELLS%: $END:\n"
                             "$RUN-LENGTH=100: $PLOT=len( line ),2*LEN(LINE):\n";
static const char QUEUE[] = "$BEGIN: DOOR *S;EX(1): LINE *Q: DESK *F;;EX(.9): *B;TERM: $END:\n"
                            "$RUN-LENGTH=5000:\n";

typedef struct {
    Source *source;
    Model *model;
    MeasureLayout *layout;
    Timeline *timeline;
    Recording *recording;
} Rig;

static Rig rig_new(const char *text)
{
    Rig rig = {.source = source_new("m.net", text, strlen(text))};
    Diagnostics diagnostics = {0};
    rig.model = compile_model(rig.source, NULL, &diagnostics);
    ck_assert_ptr_nonnull(rig.model);
    diagnostics_free(&diagnostics);
    rig.layout = measure_layout_new(rig.model);
    rig.timeline = timeline_new(rig.model, rig.layout);
    rig.recording = recording_new(rig.model, rig.timeline);
    RunSetup setup = run_default_setup(rig.model);
    timeline_start(rig.timeline, &setup, NULL);
    recording_start(rig.recording);
    return rig;
}

static void rig_free(Rig rig)
{
    recording_free(rig.recording);
    timeline_free(rig.timeline);
    measure_layout_free(rig.layout);
    model_free(rig.model);
    source_free(rig.source);
}

static const Channel *channel(Rig rig, const char *label)
{
    const Channel *found = channel_labelled(recording_channels(rig.recording), label);
    ck_assert_ptr_nonnull(found);
    return found;
}

static Series series_of(Rig rig, const char *label)
{
    return recording_series(rig.recording, channel(rig, label));
}

static void assert_alike(Series first, Series second)
{
    ck_assert_uint_eq(first.count, second.count);
    ck_assert_double_eq(first.step, second.step);
    for (size_t i = 0; i < first.count; i++) {
        ck_assert_double_eq(first.readings[i].value, second.readings[i].value);
        ck_assert_double_eq_tol(first.readings[i].sum, second.readings[i].sum, 1e-6);
    }
}

TEST(readings_and_means_are_those_worked_by_hand)
{
    Rig rig = rig_new(STAIRS);
    recording_advance(rig.recording, 50, UINT64_MAX);
    Series length = series_of(rig, "LEN(LINE)");
    ck_assert(channel(rig, "LEN(LINE)")->is_asked_for && !length.is_sampled);
    ck_assert(length.count >= GRID_POINTS / 2 && length.count < GRID_POINTS);
    for (size_t i = 0; i < length.count; i++)
        ck_assert_double_eq(length.readings[i].value, floor((double)i * length.step));
    ck_assert_double_eq_tol(series_mean(&length, 0, 50), 24.5, 1e-9);
    ck_assert_double_eq_tol(series_mean(&length, 10, 50), 29.5, 1e-9);
    Series observed = series_of(rig, "AT");
    ck_assert_double_eq_tol(series_mean(&observed, 10, 50), 30.5, 1e-9);
    Series item = series_of(rig, "2*LEN(LINE)");
    ck_assert(item.is_sampled);
    ck_assert_double_eq_tol(series_mean(&item, 0, 50), 49, 1e-9);
    rig_free(rig);
}

TEST(a_plot_does_not_depend_on_how_the_run_was_moved)
{
    Rig whole = rig_new(QUEUE), pieces = rig_new(QUEUE), stepped = rig_new(QUEUE);
    recording_advance(whole.recording, INFINITY, UINT64_MAX);
    for (uint64_t i = 0; recording_advance(pieces.recording, INFINITY, i % 7) == RUN_PAUSED;)
        i++;
    while (run_status(timeline_run(stepped.timeline)) == RUN_PAUSED) {
        timeline_step_event(stepped.timeline);
        recording_follow(stepped.recording);
    }
    assert_alike(series_of(whole, "LEN(LINE)"), series_of(pieces, "LEN(LINE)"));
    assert_alike(series_of(whole, "LEN(LINE)"), series_of(stepped, "LEN(LINE)"));
    rig_free(whole);
    rig_free(pieces);
    rig_free(stepped);
}

TEST(going_back_hides_the_later_readings_until_they_are_reached_again)
{
    Rig whole = rig_new(QUEUE), rewound = rig_new(QUEUE);
    recording_advance(whole.recording, 4000, UINT64_MAX);
    recording_advance(rewound.recording, 3000, UINT64_MAX);
    timeline_back_to_time(rewound.timeline, 1000);
    recording_follow(rewound.recording);
    Series early = series_of(rewound, "LEN(LINE)");
    ck_assert_double_eq((double)early.count * early.step, 1000);
    recording_advance(rewound.recording, 4000, UINT64_MAX);
    assert_alike(series_of(whole, "LEN(LINE)"), series_of(rewound, "LEN(LINE)"));
    rig_free(whole);
    rig_free(rewound);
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
    Rig rig = rig_new(STAIRS);
    recording_advance(rig.recording, 60, UINT64_MAX);
    Spread spread =
        spread_of(rig.recording, rig.timeline, rig.layout, channel(rig, SPREADS[row].label), 2);
    ck_assert_int_eq(spread.shape.cells, 2);
    for (int i = 0; i < 4; i++)
        ck_assert_double_eq(spread.amounts[i], SPREADS[row].amounts[i]);
    free(spread.amounts);
    rig_free(rig);
}
