/* The document, its build, the study and the watched run, with no screen. */
#include "ui/ises/workspace/simulation.h"

#include "src/experiment/planning/measure_names.h"
#include "tests/support/suite.h"
#include "ui/ises/workspace/typed_design.h"

#include <poll.h>
#include <stdlib.h>

/* One arrives at 1, 2, ... and none is ever served, so LINE holds floor(t) at time t. */
static const char STAIRS[] = "$BEGIN: DOOR *S;1;1: LINE *Q: DESK *F;;1;0;*TERM: $END:\n"
                             "$RUN-LENGTH=10:\n";
enum { LINE = 1, DESK = 2 };

static Design design;
static ExperimentSettings settings = {.design = &design, .threads = 2};
static Document *document;
static Simulation *simulation;

static void begin(const char *text, const char *replications)
{
    char *problem = NULL;
    design = design_default();
    ck_assert(design_add_typed(&design, DESIGN_REPLICATIONS, "Runs", replications, &problem));
    document = document_new(&settings);
    document_start(document, text);
    simulation = simulation_new(document, &settings);
    ck_assert(simulation_design(simulation, document_build(document), &design, &problem));
    ck_assert_ptr_null(simulation_watched(simulation));
    ck_assert(study_watch(simulation->study, 0));
}

static void end(void)
{
    simulation_free(simulation);
    document_free(document);
    design_free(&design);
}

static void work_until_paused(void)
{
    while (simulation_is_running(simulation))
        poll(NULL, 0, simulation_work(simulation) > 0);
}

static Run *run(void)
{
    return timeline_run(simulation_timeline(simulation));
}

static double mean_of(const char *measure)
{
    const Results *results = study_borrow_results(simulation->study);
    double mean = -1;
    for (int32_t slot = 0; slot < results->layout->slot_count; slot++) {
        char *name = measure_name(results->layout, slot);
        mean = strcmp(name, measure) ? mean : results->scenarios->summaries[slot].mean;
        free(name);
    }
    study_return_results(simulation->study, results);
    return mean;
}

TEST(a_build_lasts_until_the_text_changes)
{
    begin(STAIRS, "");
    Build *first = build_hold(document_build(document));
    ck_assert_ptr_eq(document_build(document), first);
    document_set_text(document, "$BEGIN: DOOR *X: $END:");
    ck_assert_ptr_null(document_build(document)->model);
    ck_assert(simulation_build(simulation)->model &&
              simulation_build(simulation)->revision == first->revision);
    build_release(first);
    end();
}

TEST(an_edit_outdates_the_run_until_it_is_accepted_or_undone)
{
    begin(STAIRS, "");
    ck_assert(!simulation_is_stale(simulation));
    document_set_text(document, "! nothing");
    ck_assert(simulation_is_outdated(simulation));
    simulation_accept_text(simulation);
    ck_assert(simulation_is_stale(simulation) && !simulation_is_outdated(simulation));
    ck_assert(text_buffer_undo(document->text, &(uint32_t){0}));
    ck_assert(!simulation_is_stale(simulation));
    end();
}

TEST(a_step_does_one_event_and_a_time_stops_the_run)
{
    begin(STAIRS, "");
    simulation_step(simulation);
    simulation_step(simulation);
    ck_assert_double_eq(run_clock(run()), 2);
    simulation_run_until(simulation, 6.5);
    work_until_paused();
    ck_assert_int_eq(inspect_node(run(), LINE).length, 6);
    ck_assert(!simulation->has_just_ended);
    end();
}

TEST(the_watched_run_and_the_threads_make_one_report)
{
    begin(STAIRS, "5");
    simulation_step(simulation);
    simulation_go(simulation, GOAL_REPORT);
    work_until_paused();
    ck_assert(simulation->has_just_ended && study_is_over(simulation->study));
    ck_assert_uint_eq(simulation->study->taken, 5);
    ck_assert_double_eq_tol(mean_of("LINE.mean_length"), 4.5, 1e-12);
    end();
}

TEST(a_change_by_hand_holds_until_it_is_stepped_back_over)
{
    begin(STAIRS, "");
    simulation_run_until(simulation, 4.5);
    work_until_paused();
    simulation_alter(simulation, (Alteration){ALTER_SIZE, DESK, 3});
    ck_assert_int_eq(inspect_node(run(), LINE).length, 1);
    ck_assert(timeline_back_event(simulation_timeline(simulation)));
    ck_assert(simulation_went_back(simulation));
    ck_assert_int_eq(inspect_node(run(), LINE).length, 4);
    ck_assert_uint_eq(simulation_watched(simulation)->changes.count, 0);
    end();
}

TEST(a_refused_design_leaves_the_study_as_it_was)
{
    begin(STAIRS, "");
    simulation_step(simulation);
    char *problem = NULL;
    Design wrong = design_default();
    ck_assert(design_add_typed(&wrong, DESIGN_COMPARE, "Compare", "NOBODY.mean_wait", &problem));
    ck_assert(!simulation_design(simulation, document_build(document), &wrong, &problem));
    ck_assert_ptr_nonnull(problem);
    ck_assert_double_eq(run_clock(run()), 1);
    free(problem);
    design_free(&wrong);
    end();
}

TEST(a_run_time_error_ends_the_study)
{
    begin("$BEGIN: DOOR *S;1;1: WAIT *A;1/(4-CUR.TIME);*TERM: $END: $RUN-LENGTH=10:", "");
    simulation_go(simulation, GOAL_REPORT);
    work_until_paused();
    ck_assert_ptr_nonnull(study_error(simulation->study));
    ck_assert(simulation->has_just_ended);
    ck_assert_double_eq(run_clock(run()), 4);
    end();
}
