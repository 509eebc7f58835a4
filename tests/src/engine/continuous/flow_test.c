/* States under the debugger. */
#include "src/engine/inspection/explain.h"
#include "tests/support/rig.h"
#include "tests/support/suite.h"

#include <math.h>

#define FURNACE                                                                           \
    "$STATES: HEAT;20;(900*LEN(FIRE)-HEAT)/30: FUEL;0;LEN(FIRE): WAVE;0;COS(CUR.TIME):\n" \
    "$VARIABLES: GLOW;TIME.BASED/4/100/200;HEAT*(WAVE>0):\n"                              \
    "$BEGIN: IN *S;EX(9): LINE *Q: *B;FIRE;HEAT<=300+50*WAVE?;HEAT=.9*HEAT%:\n"           \
    "FIRE *F;;UN(2,9);*TERM: $END: $PERIODS=100;3: $RUN-LENGTH=9000: $TRANSIENT-PERIOD=50:"

TEST(pausing_looking_and_going_back_change_no_digit)
{
    Rig *straight = rig_start(FURNACE), *watched = rig_start(FURNACE);
    ck_assert_int_eq(rig_run_to(straight, INFINITY), RUN_FINISHED);
    rig_break_on(watched, "HEAT>=333.3");
    int hits = 0;
    for (int i = 1; i < 3000; i++) {
        rig_run_to(watched, i * 2.9);
        hits += timeline_is_at_breakpoint(watched->timeline);
        rig_value(watched, "HEAT+FUEL+GLOW.mean+WAVE.max");
        if (i % 700 == 0)
            timeline_back_to_time(watched->timeline, i * 2.9 - 40.1);
    }
    ck_assert_int_gt(hits, 10);
    breakpoints_free(timeline_breakpoints(watched->timeline));
    ck_assert_int_eq(rig_run_to(watched, INFINITY), RUN_FINISHED);
    ck_assert_mem_eq(inspect_observation(straight->run).values,
                     inspect_observation(watched->run).values,
                     (size_t)straight->layout->slot_count * sizeof(double));
    rig_free(straight);
    rig_free(watched);
}

#define COOLING \
    "$STATES: HEAT;10;-HEAT/5: $BEGIN: OVEN *Q;(1): *B;TERM;HEAT<=2?: $END: $RUN-LENGTH=50:"

TEST(a_breakpoint_on_a_state_stops_between_events)
{
    Rig *rig = rig_start(COOLING);
    rig_break_on(rig, "HEAT<=5");
    rig_run_to(rig, INFINITY);
    ck_assert(timeline_is_at_breakpoint(rig->timeline));
    ck_assert_double_eq_tol(run_clock(rig->run), 5 * log(2), 1e-8);
    ck_assert_double_eq_tol(inspect_cell(rig->run, rig->model->states->cell), 5, 1e-8);
    rig_free(rig);
}

TEST(a_state_changed_by_hand_goes_on_from_there)
{
    Rig *rig = rig_start(COOLING);
    rig_run_to(rig, 1);
    timeline_alter(rig->timeline, (Alteration){ALTER_CELL, rig->model->states->cell, 100});
    rig_run_to(rig, 6);
    ck_assert_double_eq_tol(rig_value(rig, "HEAT"), 100 * exp(-1), 1e-6);
    rig_free(rig);
}

TEST(a_wait_on_a_state_gives_its_present_value)
{
    Rig *rig = rig_start("$STATES: TANK;0;2: $BEGIN: VANS *Q;(1): *B;TERM;TANK>=30?: $END:");
    rig_run_to(rig, 4.25);
    char *causes = explain_waiting(rig->run, 1, "; ");
    ck_assert_str_eq(causes, "head of VANS: TANK>=30 is false (TANK is 8.5)");
    free(causes);
    rig_free(rig);
}
