#include "tests/support/rig.h"
#include "tests/support/suite.h"

#include <math.h>

/* Arrival n comes at n - 1; services end at 2.5, 5, 7.5 and so on, and write the clock. */
static const char DESK[] = "$BEGIN: IN *S;1;;-1: LINE *Q: DESK *F;;2.5:\n"
                           "*B;TERM;;DONE=DONE+1,WRITE(0)=(CUR.TIME)%: $END: $RUN-LENGTH=11:";

TEST(a_step_back_undoes_one_event)
{
    Rig *rig = rig_start(DESK);
    rig_run_to(rig, 2.5);
    ck_assert_double_eq(rig_value(rig, "DONE"), 1);
    ck_assert(timeline_back_event(rig->timeline));
    ck_assert_double_eq(run_clock(rig->run), 2);
    ck_assert_double_eq(rig_value(rig, "DONE"), 0);
    ck_assert_double_eq(rig_value(rig, "LEN(LINE)"), 2);
    timeline_back_to_time(rig->timeline, 0);
    ck_assert(timeline_back_event(rig->timeline));
    ck_assert_double_eq(rig_value(rig, "LEN(DESK)"), 0);
    rig_free(rig);
}

TEST(going_over_the_same_ground_writes_nothing_twice)
{
    Rig *rig = rig_start(DESK);
    rig_run_to(rig, 8);
    timeline_back_to_time(rig->timeline, 1);
    rig_run_to(rig, INFINITY);
    ck_assert_str_eq(rig->lines.text, "2.5 5 7.5 10 ");
    rig_free(rig);
}

TEST(an_alteration_in_the_past_replaces_the_lines_of_the_old_future)
{
    Rig *rig = rig_start(DESK);
    rig_run_to(rig, 8);
    timeline_back_to_time(rig->timeline, 3);
    timeline_alter(rig->timeline, (Alteration){ALTER_SIZE, rig_node(rig, "DESK"), 2});
    rig_run_to(rig, 6);
    ck_assert_str_eq(rig->lines.text, "2.5 5 5.5 ");
    timeline_back_to_time(rig->timeline, 3);
    ck_assert_uint_eq(timeline_alteration_count(rig->timeline), 1);
    ck_assert(timeline_back_event(rig->timeline));
    ck_assert_uint_eq(timeline_alteration_count(rig->timeline), 0);
    ck_assert_double_eq(run_clock(rig->run), 3);
    rig_run_to(rig, INFINITY);
    ck_assert_str_eq(rig->lines.text, "2.5 5 7.5 10 ");
    rig_free(rig);
}

TEST(setting_a_switch_frees_the_queue_behind_it)
{
    Rig *rig = rig_start("$SWITCHES: GATE;OFF: $BEGIN: IN *S;1: LINE *Q: *B;TERM;GATE=ON?:"
                         "$END: $RUN-LENGTH=9:");
    rig_run_to(rig, 3.5);
    timeline_alter(rig->timeline,
                   (Alteration){ALTER_CELL, model_find_scalar(rig->model, "GATE")->cell, 1});
    ck_assert_double_eq(rig_value(rig, "COUNT(LINE)"), 4);
    rig_free(rig);
}

TEST(each_kind_of_breakpoint_stops_where_it_should)
{
    Rig *rig = rig_start(DESK);
    Breakpoints *all = timeline_breakpoints(rig->timeline);
    int32_t desk = rig_node(rig, "DESK");
    static const double TIMES[] = {2, 2.5, 5, 6.25, 7.5, 10};
    const Breakpoint plain[] = {{.kind = BREAK_NODE, .node = desk, .node_count = 1},
                                {.kind = BREAK_TIME, .time = 6.25},
                                {.kind = BREAK_BRANCH, .node = desk, .node_count = 1},
                                {.kind = BREAK_TRANSACTION, .transaction = 5}};
    for (size_t i = 0; i < COUNT_OF(TIMES); i++) {
        if (i < 2)
            rig_break_on(rig, i ? "DONE" : "LEN(LINE)>1");
        else
            timeline_add_breakpoint(rig->timeline, plain[i - 2]);
        rig_run_to(rig, INFINITY);
        ck_assert(timeline_is_at_breakpoint(rig->timeline));
        ck_assert_double_eq(run_clock(rig->run), TIMES[i]);
        breakpoints_free(all);
        rig_run_to(rig, TIMES[i]);
    }
    rig_free(rig);
}

TEST(looking_back_finds_the_last_change_across_many_checkpoints)
{
    Rig *rig = rig_start("$BEGIN: IN *S;1: *B;TERM;;IF,CUR.TIME=7,OR,CUR.TIME=20000,THEN,"
                         "X=X+1,ENDIF%: $END: $RUN-LENGTH=100000:");
    rig_run_to(rig, INFINITY);
    rig_break_on(rig, "X");
    ck_assert(timeline_back_to_breakpoint(rig->timeline));
    ck_assert_double_eq(run_clock(rig->run), 20000);
    char *words = breakpoint_describe_hit(timeline_breakpoints(rig->timeline)->items, rig->model);
    ck_assert_str_eq(words, "X changes from 1 to 2");
    free(words);
    ck_assert(timeline_back_to_breakpoint(rig->timeline));
    ck_assert_double_eq(run_clock(rig->run), 7);
    ck_assert(!timeline_back_to_breakpoint(rig->timeline));
    ck_assert_double_eq(run_clock(rig->run), 7);
    rig_free(rig);
}

TEST(an_error_can_be_walked_back_from)
{
    Rig *rig = rig_start("$BEGIN: IN *S;1;;-1: PAUSE *A: *B;TERM;;X=1/(A(1)-9000)%: $END:");
    ck_assert_int_eq(rig_run_to(rig, INFINITY), RUN_FAILED);
    ck_assert(isnan(rig_value(rig, "1/0")));
    ASSERT_CONTAINS(run_error(rig->run)->message, "at time 8999");
    ck_assert(timeline_back_move(rig->timeline));
    ck_assert_int_eq(run_status(rig->run), RUN_PAUSED);
    ck_assert_double_eq(rig_value(rig, "LEN(PAUSE)"), 1);
    ck_assert_int_eq(timeline_step_move(rig->timeline), RUN_FAILED);
    ck_assert(timeline_back_event(rig->timeline));
    ck_assert_double_eq(run_clock(rig->run), 8998);
    ck_assert_double_eq(rig_value(rig, "X"), -1);
    rig_free(rig);
}

TEST(a_path_reaches_back_to_before_it_was_asked_for)
{
    static const MoveKind KINDS[] = {MOVE_CREATED, MOVE_TRAVELLED, MOVE_TRAVELLED, MOVE_STARTED};
    static const double CLOCKS[] = {1, 1, 2.5, 2.5};
    Rig *rig = rig_start(DESK);
    rig_run_to(rig, 4);
    timeline_follow(rig->timeline, 2, 1);
    const MoveTrail *path = timeline_path(rig->timeline);
    ck_assert_uint_eq(path->moves.count, COUNT_OF(KINDS));
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        ck_assert_int_eq(path->moves.items[i].move.kind, KINDS[i]);
        ck_assert_double_eq(path->moves.items[i].clock, CLOCKS[i]);
    }
    timeline_back_to_time(rig->timeline, 2);
    ck_assert_uint_eq(path->moves.count, 2);
    rig_free(rig);
}

static const struct {
    const char *text, *problem;
} BAD_PROBES[] = {
    {"DONNE>1", "did you mean `DONE`"},
    {"LEN(LIEN)", "did you mean `LINE`"},
    {"A(1)", "attributes"},
    {"PEEK(DESK,1,1)", "positions in DESK"},
    {"EOF(7)", "no such unit"},
    {"1: $RUNS=3", "one expression"},
    {"", "one expression"},
    {"$STOP", "one expression"},
};

TEST_EACH(a_bad_probe_is_refused_with_the_cause, BAD_PROBES)
{
    Rig *rig = rig_start(DESK);
    char *problem = NULL;
    ck_assert_ptr_null(probe_new(rig->model, BAD_PROBES[row].text, &problem));
    ASSERT_CONTAINS(problem, BAD_PROBES[row].problem);
    free(problem);
    rig_free(rig);
}
