/* An experiment as the environment uses it: in parts, and with runs driven elsewhere. */
#include "src/experiment/experiment.h"
#include "src/report/report.h"
#include "tests/support/suite.h"

#include <math.h>
#include <pthread.h>

static const char MODEL[] =
    "$BEGIN: DOOR *S; EX(1): LINE *Q: DESK *F;; EX(0.5):\n"
    "  *B; TERM;; IF,CUR.TIME<200,THEN,WRITE(0)=(RUN, CUR.TIME),ENDIF%: $END:\n"
    "$RUN-LENGTH=200: $OBS/RUN=2: $RUNS=4:\n";

typedef struct {
    RunSink sink;
    Listing *listing;
    Model *model;
    Plan *plan;
    Units *units;
    FILE *screen;
    char *lines;
    size_t length;
    Experiment *experiment;
    RunRecord record;
} Bench;

static void observe(RunSink *sink, const Observation *observation)
{
    Bench *bench = (Bench *)sink;
    record_observe(&bench->record, bench->plan, observation);
}

static void write_line(RunSink *sink, int32_t unit, uint64_t serial, const WrittenField *fields,
                       size_t count)
{
    (void)serial;
    WrittenLines *lines = &((Bench *)sink)->record.written;
    VECTOR_PUSH(&lines->units, unit);
    units_format_line(&lines->text, fields, count);
}

static Bench *bench_new(const char *more)
{
    Bench *bench = memory_zeroed(1, sizeof *bench);
    Design design = design_default();
    Diagnostics diagnostics = {0};
    char *problem = NULL;
    bench->sink = (RunSink){observe, write_line};
    char *text = memory_format("%s%s", MODEL, more);
    bench->listing = listing_new("m.net", text, strlen(text));
    free(text);
    bench->model = design_compile(&design, bench->listing, &diagnostics);
    ck_assert_uint_eq(diagnostics.list.count, 0);
    bench->plan = plan_new(&design, bench->model, &problem);
    bench->screen = open_memstream(&bench->lines, &bench->length);
    bench->units = units_open(bench->model, &(UnitSetup){.screen = bench->screen}, &problem);
    bench->experiment = experiment_new(bench->plan, bench->units, NULL);
    design_free(&design);
    diagnostics_free(&diagnostics);
    return bench;
}

/* Does the next run up to `until`, into the bench's record. */
static void drive(Bench *bench, double until)
{
    RunId id;
    ck_assert(experiment_next(bench->experiment, &id));
    record_free(&bench->record);
    bench->record = (RunRecord){.id = id};
    RunSetup setup = experiment_run_setup(bench->experiment, id);
    setup.sink = &bench->sink;
    Run *run = run_new(bench->model, bench->plan->layout);
    run_start(run, &setup);
    record_start(&bench->record, bench->plan, run);
    run_advance(run, until, UINT64_MAX);
    record_close(&bench->record, run);
    run_free(run);
}

/* Frees the bench, and gives the lines written and then the report. */
static char *conclude(Bench *bench, ReportFormat format, const RunRecord *under_way)
{
    Results *results = experiment_results(bench->experiment, under_way);
    experiment_free(bench->experiment);
    ck_assert(report_put(bench->screen, &(Report){.results = results}, format));
    ck_assert_int_eq(fclose(bench->screen), 0);
    char *text = bench->lines;
    results_free(results);
    record_free(&bench->record);
    units_free(bench->units);
    plan_free(bench->plan);
    model_free(bench->model);
    listing_free(bench->listing);
    free(bench);
    return text;
}

static void *run_the_rest(void *bench)
{
    bool is_done =
        experiment_run(((Bench *)bench)->experiment, &(Execution){.threads = 3}) == EXPERIMENT_DONE;
    return is_done ? bench : NULL;
}

TEST(it_does_not_matter_who_does_the_runs)
{
    Bench *plain = bench_new(""), *mixed = bench_new("");
    ck_assert_ptr_nonnull(run_the_rest(plain));

    drive(mixed, 50);
    drive(mixed, INFINITY);
    experiment_take(mixed->experiment, &mixed->record);
    drive(mixed, 150);
    atomic_bool stop = true;
    ck_assert_int_eq(experiment_run(mixed->experiment, &(Execution){.stop = &stop}),
                     EXPERIMENT_STOPPED);
    pthread_t thread;
    void *outcome = NULL;
    ck_assert_int_eq(pthread_create(&thread, NULL, run_the_rest, mixed), 0);
    pthread_join(thread, &outcome);
    ck_assert_ptr_nonnull(outcome);

    char *expected = conclude(plain, REPORT_TEXT, NULL),
         *found = conclude(mixed, REPORT_TEXT, NULL);
    ck_assert(strcmp(found, expected) == 0);
    ASSERT_CONTAINS(found, "4 replications");
    free(expected);
    free(found);
}

TEST(forgetting_the_runs_values_changes_no_figure_and_no_warning)
{
    static const char LOSING[] =
        "$CONSTANTS: SPARE=0: $VARIABLES: RARE;; SPARE:\n"
        "$BEGIN: DOOR *S; EX(1): LINE *Q; 2: DESK *F;; EX(1):\n"
        "  *B; TERM; CUR.TIME>19?; /v/RARE%: *B; TERM/L: $END: $RUN-LENGTH=20:\n";
    Listing *listing = listing_new("m.net", LOSING, strlen(LOSING));
    Design design = design_default();
    Diagnostics diagnostics = {0};
    char *problem = NULL, *reports[2];
    ck_assert(design_add(&design, DESIGN_SWEEP, "SPARE=0,0", &problem));
    ck_assert(design_add(&design, DESIGN_PRECISION, "LINE.mean_wait=10%", &problem));
    Model *model = design_compile(&design, listing, &diagnostics);
    Plan *plan = plan_new(&design, model, &problem);
    for (int forgets = 0; forgets < 2; forgets++) {
        plan->needs_only_summaries = forgets;
        Experiment *experiment = experiment_new(plan, NULL, NULL);
        ck_assert_int_eq(experiment_run(experiment, &(Execution){0}), EXPERIMENT_DONE);
        Results *results = experiment_results(experiment, NULL);
        experiment_free(experiment);
        ck_assert_int_eq(!results->scenarios[1].observations.items[9].observation.values, forgets);
        size_t length = 0;
        FILE *out = open_memstream(&reports[forgets], &length);
        ck_assert(report_put(out, &(Report){.results = results}, REPORT_TEXT));
        ck_assert_int_eq(fclose(out), 0);
        results_free(results);
    }
    ck_assert(strcmp(reports[0], reports[1]) == 0);
    ASSERT_CONTAINS(reports[1], "were lost at DOOR");
    ASSERT_CONTAINS(reports[1], "changed no measure");
    free(reports[0]);
    free(reports[1]);
    plan_free(plan);
    model_free(model);
    diagnostics_free(&diagnostics);
    design_free(&design);
    listing_free(listing);
}

typedef struct {
    Monitor monitor;
    atomic_bool stop;
} Stopper;

static void stop_after_three(Monitor *monitor, const Progress *progress)
{
    ((Stopper *)monitor)->stop = progress->finished == 3;
}

TEST(runs_that_finished_ahead_of_their_turn_survive_a_stop)
{
    Bench *bench = bench_new("$PRE-RUN: IF,RUN=1,THEN,RUN.LEN=1E12,ENDIF%:");
    Stopper stopper = {.monitor = {stop_after_three}};
    Execution execution = {.threads = 2, .monitor = &stopper.monitor, .stop = &stopper.stop};
    ck_assert_int_eq(experiment_run(bench->experiment, &execution), EXPERIMENT_STOPPED);
    char *text = conclude(bench, REPORT_TEXT, NULL);
    ASSERT_CONTAINS(text, "PARTIAL RESULTS: 3 of 4 runs");
    ASSERT_CONTAINS(text, "3 replications, observed from time 0 to 200");
    free(text);
}

static const char *const CAVEATS[REPORT_FORMATS][2] = {
    [REPORT_TEXT] = {"PARTIAL RESULTS: 0 of 4 runs", "ALTERED"},
    [REPORT_JSON] = {"\"partial\": true", "\"altered\": true"},
    [REPORT_CSV] = {",caveat\n", ",partial and altered\n"},
    [REPORT_HTML] = {"PARTIAL RESULTS: 0 of 4 runs", "ALTERED"},
};

TEST_EACH(every_format_tells_of_an_unfinished_and_altered_run, CAVEATS)
{
    Bench *bench = bench_new("");
    drive(bench, 150);
    bench->record.is_altered = true;
    char *text = conclude(bench, (ReportFormat)row, &bench->record);
    ASSERT_CONTAINS(text, CAVEATS[row][0]);
    ASSERT_CONTAINS(text, CAVEATS[row][1]);
    free(text);
}
