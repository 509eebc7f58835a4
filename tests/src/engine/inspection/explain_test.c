#include "src/engine/inspection/explain.h"
#include "src/engine/inspection/lists.h"
#include "tests/support/rig.h"
#include "tests/support/suite.h"

/* Each is asked at time 9.5, of the last transaction in the node. */
static const struct {
    const char *model, *node, *causes;
} CASES[] = {
    {"$BEGIN: IN *S;1;LIM=8: LINE *Q: DESK *F;;.5: BUFFER *Q;4: PACK *F;;20;*TERM:", "LINE",
     "#8 is number 2 in LINE; head of LINE: DESK has no free server; DESK's transaction is blocked "
     "since 5.5: BUFFER is full (4 of 4); head of BUFFER: PACK has no free server; PACK's "
     "transaction is busy until 20.5"},
    {"$SWITCHES: GATE;OFF: $ATTRIBUTES: SIZE: $BEGIN: LINE *Q;(1):\n"
     "*B;TERM;SIZE>LEN(LINE),OR, ! a remark\n GATE=ON?:",
     "LINE",
     "head of LINE: SIZE>LEN(LINE),OR, GATE=ON is false (GATE is OFF, SIZE is 0, LEN(LINE) is 1)"},
    {"$BEGIN: LINE *Q;(1): *B;TERM;CUR.TIME>=12,AND,LEN(LINE)>0?:", "LINE",
     "head of LINE: CUR.TIME>=12,AND,LEN(LINE)>0 is false (CUR.TIME is 9.5)"},
    {"$BEGIN: LINE *Q;(2);3;*TERM:", "LINE",
     "#2 is number 2 in LINE; head of LINE: it leaves in a group of 3, and has 2"},
    {"$BEGIN: LEGS *Q;(1): TOPS *Q: JOIN *F;ASM(LEGS,TOPS);1;*TERM:", "LEGS",
     "head of LEGS: JOIN needs one from TOPS too, which is empty"},
    {"$BEGIN: IN *S;;;-1;LIM=1: ONE *Q: TWO *Q;(1): JOIN *F;MAT(ONE,TWO/1);1;*TERM:", "ONE",
     "head of ONE: JOIN finds no set with equal A(1) in its queues"},
    {"$BEGIN: LINE *Q;(1);*A1/S,A2/S: A1 *F;;1;0;*TERM: A2 *F;;INF;(1);*TERM:", "LINE",
     "head of LINE: A1 has no servers, and A2 has no free server; A2's transaction is busy for "
     "ever"},
    {"$RESOURCES: CRANE: $BEGIN: LIFT *F;;30;(1);/r/CRANE;*TERM: TURN *F;;1;(1);/r/CRANE;*TERM:",
     "TURN",
     "TURN's transaction waits for resources: it needs 1 of CRANE, which has 0 free (#1 in LIFT "
     "holds 1); LIFT's transaction is busy until 30"},
    {"$RESOURCES: BED: $BEGIN: ADMIT *F;;1;2(2);/r/BED(1,0,0): WARD *A;40;/r/BED;*TERM:", "ADMIT",
     "ADMIT's transaction waits for resources: it needs 1 of BED, which has 0 free (#1 in WARD "
     "holds 1); WARD's transaction is busy until 41"},
    {"$RESOURCES: VAN: $BEGIN: LOAD *F;;1;2(2);/r/VAN(1,0,1,14);*TERM:", "LOAD",
     "LOAD's transaction waits for resources: it needs 1 of VAN, which has 0 free until 1 gets "
     "back at 15"},
    {"$RESOURCES: VAN: $BEGIN: LOAD *F;;1;(1);/r/VAN(1,12);*TERM:", "LOAD",
     "LOAD's transaction waits for resources: they are on their way until 12"},
    {"$RESOURCES: CREW;1;STRICT: $BEGIN: BIG *F;;1;(1);/r/CREW(2);*TERM:\n"
     "SMALL *F;;1;(1);/r/CREW;*TERM:",
     "SMALL",
     "SMALL's transaction waits for resources: CREW is STRICT, and #1 is ahead of it; BIG's "
     "transaction waits for resources: it needs 2 of CREW, which has 1 free (no transaction holds "
     "any)"},
    {"$CLOCK: HOURS: $SCHEDULES: ROTA;0,10,20;0,0,2: $BEGIN: LINE *Q;(1): DESK *F;;1;ROTA;*TERM:",
     "LINE", "head of LINE: DESK has no servers until 20:00"},
    {"$CLOCK: HOURS;\"20:00\": $SCHEDULES: OPEN;\"08:00\",\"17:00\";1,0: $BEGIN:\n"
     "LINE *Q;(1): *B;TERM;OPEN=1?:",
     "LINE", "head of LINE: OPEN=1 is false (OPEN is 0) until 08:00"},
    {"$CLOCK: HOURS: $SCHEDULES: ROTA;EVERY=15;0,1,2: $RESOURCES: NURSE;ROTA: $BEGIN:\n"
     "LINE *Q;(1);SEIZE=NURSE(2);*TERM:",
     "LINE", "head of LINE: it needs 2 of NURSE, which has 0 free and gets more at Tue 06:00"},
    {"$DIMENSION;T(2): $BEGIN: LINE *Q;(1): *B;TERM;WAITED>=12,OR,SUM(J=1,TO,2,T(J))>0?:", "LINE",
     "head of LINE: WAITED>=12,OR,SUM(J=1,TO,2,T(J))>0 is false (WAITED is 9.5)"},
    {"$RESOURCES: BED: $BEGIN: LINE *Q;(2);SEIZE=BED: *B;TERM/1;LEN(WARD)>5?: *B;WARD/L:\n"
     "WARD *A;40;*TERM:",
     "LINE",
     "head of LINE: it needs 1 of BED, which has 0 free (#1 in WARD holds 1); WARD's transaction "
     "is busy until 40"},
    {"$RESOURCES: BED;2: $BEGIN: LINE *Q;(3);SEIZE=BED: PAIR *Q;;2(KEEP): WARD *A;40;*TERM:",
     "LINE",
     "head of LINE: it needs 1 of BED, which has 0 free (#4 in WARD holds 2); WARD's transaction "
     "is busy until 40"},
    {"$BEGIN: IN *S;1;;-1;LIM=2: LINE *Q;PICK=FIRST: *B;TERM;A(1)>2?:", "LINE",
     "#2 in LINE: A(1)>2 is false (A(1) is 2)"},
    {"$BEGIN: LINE *Q;(1);3;TIMEOUT=12;*TERM:", "LINE",
     "head of LINE: it leaves in a group of 3, and has 1 (it waits for more until 12)"},
    {"$BEGIN: IN *S;;9;LIM=1: LINE *Q: LATHE *F;;1;UPTIME=8;REPAIR=5;*TERM:", "LINE",
     "head of LINE: LATHE has no free server, as server 1 is down until 13"},
    {"$RESOURCES: FITTER: $BEGIN: SAW *F;;1;UPTIME=6;REPAIR=8;CREW=FITTER;*TERM:\n"
     "LATHE *F;;20;(1);UPTIME=8;REPAIR=5;CREW=FITTER;*TERM:",
     "LATHE",
     "LATHE's transaction stands still with 12 to go: its server is down, and its repair waits for "
     "FITTER, and it needs 1 of FITTER, which has 0 free (1 is mending SAW until 14)"},
    {"$SCHEDULES: ROTA;0,4,30;2,1,2: $BEGIN: IN *S;1;LIM=2: DESK *F;;20;ROTA;SHIFT=PAUSE;*TERM:",
     "DESK",
     "#2 in DESK stands still with 17 to go: DESK has 1 on duty until 30; #1 in DESK is busy until "
     "20"},
    {"$BEGIN: IN *S;MULT=2;LIM=1: CPU *F;;10;SHARED=ON;*TERM:", "CPU",
     "#2 in CPU is served at 0.5 of full speed, with 5.25 to go"},
};

TEST_EACH(a_wait_is_explained, CASES)
{
    char *text = memory_format("%s $END: $RUN-LENGTH=50:", CASES[row].model);
    Rig *rig = rig_start(text);
    ck_assert_int_eq(rig_run_to(rig, 9.5), RUN_PAUSED);
    TransactionViews held = list_node(rig->run, rig_node(rig, CASES[row].node));
    ck_assert_uint_gt(held.count, 0);
    char *causes = explain_waiting(rig->run, held.items[held.count - 1].id, "; ");
    ck_assert_str_eq(causes, CASES[row].causes);
    free(causes);
    VECTOR_FREE(&held);
    rig_free(rig);
    free(text);
}

TEST(a_group_shows_its_members_and_what_they_hold)
{
    Rig *rig = rig_start("$RESOURCES: BED;9: COAT;9: $BEGIN: LINE *Q;(2);SEIZE=BED(2):\n"
                         "PAIR *Q;;2(KEEP);SEIZE=COAT: WARD *A;40;*TERM: $END:");
    rig_run_to(rig, 1);
    TransactionViews members = list_members(rig->run, 3);
    ck_assert_uint_eq(members.count, 2);
    ck_assert_uint_eq(members.items[1].id, 2);
    ck_assert_int_eq(members.items[1].node, rig_node(rig, "WARD"));
    HoldingViews all = list_holdings(rig->run, 3), own = list_holdings(rig->run, 2);
    ck_assert(all.count == 2 && all.items[0].units == 4 && all.items[1].units == 1);
    ck_assert(own.count == 1 && own.items[0].resource == 0 && own.items[0].units == 2);
    char *causes = explain_waiting(rig->run, 2, "; ");
    ck_assert_str_eq(causes, "#2 travels in the group #3; WARD's transaction is busy until 40");
    free(causes);
    VECTOR_FREE(&members);
    VECTOR_FREE(&all);
    VECTOR_FREE(&own);
    rig_free(rig);
}

TEST(the_calendar_is_listed_in_the_order_of_its_events)
{
    Rig *rig = rig_start("$BEGIN: IN *S;5: LINE *Q;PATIENCE=5;(1): DESK *F;;5;(1);*TERM: $END:"
                         "$RUN-LENGTH=9:");
    static const Occasion KINDS[] = {EVENT_SERVICE_END, EVENT_CREATION, EVENT_EXPIRY, EVENT_EXPIRY};
    rig_run_to(rig, 1);
    CalendarEntries entries = list_calendar(rig->run);
    ck_assert_uint_eq(entries.count, COUNT_OF(KINDS));
    for (size_t i = 0; i < entries.count; i++) {
        ck_assert_int_eq(entries.items[i].kind, KINDS[i]);
        ck_assert_double_eq(entries.items[i].time, 5);
    }
    ck_assert_uint_eq(entries.items[3].transaction, 3);
    VECTOR_FREE(&entries);
    rig_free(rig);
}
