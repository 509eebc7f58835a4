#include "tests/support/faults.h"

#define CLOCK "$CLOCK: MINUTES;\"08:00\":"
#define SCHEDULE(text) "$SCHEDULES: R;" text ":" DOING("X=R")
#define ROTA "$SCHEDULES: R;EVERY=5;1,2:"
#define SOURCE(text) "$BEGIN: IN *S;" text ";*TERM: $END: $RUN-LENGTH=9:"
#define TANK "$STATES: TANK;5;-1:"

static const Fault FAULTS[] = {
    /* The clock. */
    {MENDED_ERROR, "$CLOCK: @MINUTE:" PLAIN, "did you mean `MINUTES`"},
    {AN_ERROR, "$CLOCK: HOURS;@\"25:00\":" PLAIN, "the clock's start is written"},
    {MENDED_ERROR, "$CLOCK: HOURS,@\"08:00\":" PLAIN, "separated by `;`"},
    {MENDED_ERROR, "$CLOCK: HOURS;@08:00:" PLAIN, "written in quotes"},
    {MENDED_ERROR, CLOCK SOURCE("1;LIM=-@17:30"), "written in quotes"},
    {AN_ERROR, DOING("X=@\"08:00\""), "`$CLOCK: MINUTES:`"},
    {AN_ERROR, CLOCK DOING("X=@\"8 pm\""), "this is no time"},
    {AN_ERROR, CLOCK DOING("X=@\"2026-02-30 08:00\""), "this is no time"},
    {AN_ERROR, CLOCK DOING("X=@\"2026-03-02\""), "a clock that starts on one"},
    {MENDED_ERROR, CLOCK NODES("W *A;EX(@\"00:05\");*TERM:"), "a length of time belongs here"},
    {MENDED_ERROR, CLOCK SOURCE("1;LIM=@\"17:00\""), "put `-` before it"},
    {A_WARNING, CLOCK PLAIN "$RUN-LENGTH=@\"08:00\":", "for a whole day write 1440"},
    /* Schedules. */
    {AN_ERROR, "$SCHEDULES: @R;1,2:" PLAIN, "its times and then its values"},
    {AN_ERROR, SCHEDULE("0,5,@5;1,2,3"), "must rise, and 5 follows 5"},
    {AN_ERROR, SCHEDULE("@-1,5;1,2"), "cannot be negative"},
    {AN_ERROR, SCHEDULE("0,5;@1,2,3"), "2 times and 3 values"},
    {AN_ERROR, SCHEDULE("0,5;@1"), "2 times and 1 value;"},
    {AN_ERROR, SCHEDULE("0,5;1,2;CYCLE=@5"), "longer than the last time"},
    {AN_ERROR, SCHEDULE("EVERY=5;1,2;CYCLE=@20"), "CYCLE= does not go with EVERY="},
    {AN_ERROR, SCHEDULE("EVERY=@0;1,2"), "must be above 0"},
    {MENDED_ERROR, SCHEDULE("@EACH=5;1,2"), "EVERY=length"},
    {AN_ERROR, SCHEDULE("EVERY=5;@CUR.TIME"), "cannot use the clock"},
    {AN_ERROR, "$SCHEDULES: S;0;1: R;0;@S:" PLAIN, "cannot use a schedule"},
    {AN_ERROR, CLOCK SCHEDULE("\"09:00\",\"17:00\",@\"12:00\";1,2,3"),
     "must rise, and 12:00 follows 17:00"},
    {AN_ERROR, CLOCK SCHEDULE("\"00:00\",@\"24:00\";1,2"), "must rise"},
    {AN_ERROR, CLOCK SCHEDULE("\"09:00\",@\"Sat 09:00\";1,2"), "all of one kind"},
    {AN_ERROR, CLOCK SCHEDULE("0,@\"09:00\";1,2"), "all of one kind"},
    {AN_ERROR, CLOCK SCHEDULE("\"09:00\";1;CYCLE=@2880"), "does not go with quoted times"},
    {AN_ERROR, ROTA DOING("@R=1"), "is a schedule, and cannot be set"},
    {AN_ERROR, "$SCHEDULES: R(1-2);0;INDX:" DOING("@R(1)=1"),
     "a family of schedules, and cannot be set"},
    {AN_ERROR, ROTA SOURCE("1;LIM=@R"), "a schedule cannot be used here"},
    {AN_ERROR, ROTA NODES("Q *Q;;@R;*TERM:"), "a schedule cannot be used here"},
    {AN_ERROR, ROTA PLAIN "$CONSTANTS: X=@R:", "a schedule cannot be used here"},
    {A_WARNING, NODES("F *F;;1;2;SHIFT=@PAUSE;*TERM:"), "follow no schedule"},
    {MENDED_ERROR, ROTA NODES("F *F;;1;R;SHIFT=@RELEIVE;*TERM:"), "did you mean `RELIEVE`"},
    /* Rates, conditions and periods. */
    {AN_ERROR, SOURCE("RATE=@-1"), "a rate cannot be negative"},
    {AN_ERROR, SOURCE("RATE=@EX(2)"), "a rate cannot be random"},
    {AN_ERROR, SOURCE("RATE=@CUR.TIME"), "needs PEAK="},
    {AN_ERROR, SOURCE("RATE=3;PEAK=@2"), "above this PEAK"},
    {AN_ERROR, SOURCE("1;@PEAK=2"), "PEAK= needs RATE="},
    {AN_ERROR, SOURCE("EX(1);@RATE=2"), "RATE= does not go with field 1"},
    {AN_ERROR, SOURCE("@RATE=2;;1"), "the mark is still field 3"},
    {AN_ERROR, SOURCE("RATE=2;@WHEN=RUN=1"), "WHEN= does not go with RATE="},
    {AN_ERROR, SOURCE("WHEN=@RND<.5"), "random functions cannot"},
    {AN_ERROR, SOURCE("WHEN=@1"), "a condition belongs here"},
    {A_WARNING, SOURCE("WHEN=@CUR.TIME>5"), "tested only after events"},
    {AN_ERROR, PLAIN "$PERIODS=@0:", "must be above 0"},
    {AN_ERROR, PLAIN "$PERIODS=@5:", "whose length is not known"},
    {AN_ERROR, DOING("RUN.LEN=20") "$PERIODS=@5: $RUN-LENGTH=10:", "RUN.LEN= changes"},
    {AN_ERROR, PLAIN "$PERIODS=@.001: $RUN-LENGTH=1000:", "past the limit of 100000 periods"},
    /* States. */
    {AN_ERROR, "$STATES: @X;1:" PLAIN, "has no rate"},
    {AN_ERROR, "$STATES: X;1;@RND:" PLAIN, "random functions cannot be used in a rate"},
    {AN_ERROR, "$STATES: X;1;@AGE:" PLAIN, "no transaction is in hand"},
    {AN_ERROR, "$STATES: X;1;IF(@CUR.TIME=1,0,1):" PLAIN, "write >= or <="},
    {AN_ERROR, TANK SOURCE("WHEN=RUN=1,AND,@TANK=0"), "write >= or <="},
    {AN_ERROR, TANK "$VARIABLES: V;TIME.BASED;@2*TANK<>1:" PLAIN, "write >= or <="},
    {AN_ERROR, TANK SOURCE("RATE=@TANK"), "needs PEAK="},
    {AN_ERROR, TANK PLAIN "$CONSTANTS: @TANK=1:", "field 2 of its entry in $STATES"},
    {AN_ERROR, TANK IN_SHOP("X=LEN(@TANK)"), "is a state, not a node"},
    {A_WARNING, "$STATES: X;@START;1:" PLAIN "$PRE-RUN: START=2%:", "before $PRE-RUN"},
    {AN_ERROR, "$STATES: @X;1;1:", "give it a $RUN-LENGTH"},
    {AN_ERROR, TANK DOING("FOR,@TANK=1,TO,2,DO,X=1,NEXT"), "cannot count"},
    {AN_ERROR, TANK PLAIN "$TOLERANCE=@0:", "the tolerance is a share"},
    {A_WARNING, PLAIN "$TOLERANCE=@1E-9:", "has no $STATES"},
    {A_WARNING, CLOCK NODES("*B;TERM;CUR.TIME<@\"17:00\"?:") "$RUN-LENGTH=2880:", "only the first"},
    {A_WARNING, CLOCK NODES("*B;TERM;CUR.TIME>=@\"06:00\",AND,CUR.TIME<\"17:00\"?:"),
     "this never holds"},
    {AN_ERROR, CLOCK SCHEDULE("@\"08:00\"-\"12:00\";2"), "lists the times at which it steps"},
    {AN_ERROR, "$DIMENSION;T(2):" SCHEDULE("@T;1,2"), "cannot be an array's"},
    {A_WARNING, "$SCHEDULES: @R;0;1:" PLAIN, "nothing follows the schedule R"},
    {A_WARNING, "$DIMENSION;T(2,3): $SCHEDULES: R(1-2);EVERY=1;@T:" DOING("X=R(1)") "$ARRAYS: T;1:",
     "T(INDX,1-3)"},
    {A_WARNING, "$SCHEDULES: R;0;@N:" DOING("N=R+1"), "does not follow what is assigned later"},
    {A_WARNING, NODES("F *F;;1;@N: *B;TERM;;N=N+1%:"), "assign SERVERS(F)= too"},
    {A_WARNING, TANK NODES("Q *Q;@TANK;*TERM:"), "assign CAP(Q)= too"},
    {A_WARNING, CLOCK "$SCHEDULES: @R;EVERY=60;1,2,3,4,5,6,7:" DOING("X=R") "$RUN-LENGTH=3000:",
     "starts again every 7 hours"},
    {AN_ERROR, CLOCK SCHEDULE("@\"Mon-Fri 08:00\";1"), "multiply a daily schedule"},
    {AN_ERROR, "$STATES: X;1;@RATE=2:" PLAIN, "its rate alone"},
    {MENDED_ERROR, PLAIN "$RUN-LENGTH=9:\n@PERIODS=3:", "a section starts with `$`"},
};

TEST_EACH(a_faulty_time_schedule_or_state_is_explained, FAULTS)
{
    assert_fault(&FAULTS[row]);
}

static const char *const HEALTHY[] = {
    CLOCK SCHEDULE("\"22:00\",\"06:00\",\"14:00\";1,2,3"),
    "$CLOCK: HOURS;\"2026-03-04\":" SCHEDULE("\"2026-01-01\",\"2026-03-01\",\"2026-04-01\";1,2,3"),
    CLOCK NODES("W *A;\"17:00\"-CUR.TIME;*TERM:"),
    ROTA "$RESOURCES: N;R(F):" NODES("F *F;;1;R(1);/r/N;SHIFT=RELIEVE;*TERM:"),
    NODES("F *F;;1;2;SHIFT=PAUSE: *B;TERM;;SERVERS(F)=1%:"),
    "$SCHEDULES: R;0,9;4,0: $BEGIN: IN *S;RATE=R/60;*TERM: $END:",
    "$BEGIN: IN *S;WHEN=CUR.TIME>=5,AND,RUN=1;;;1;*TERM: $END:",
    TANK SOURCE("RATE=IF(TANK>2,1,0)"),
    TANK SOURCE("WHEN=TANK<=CUR.TIME"),
    TANK "$VARIABLES: V;TIME.BASED;(TANK>1)=1: W;RUN.END;TANK.mean+(TANK=0):" PLAIN,
    "$STATES: X(1-2);INDX;-X(3-INDX): $RUN-LENGTH=1:",
    CLOCK NODES("*B;TERM;CUR.TIME>=\"09:00\",AND,CUR.TIME<\"17:00\"?:") "$RUN-LENGTH=1440:",
    CLOCK NODES("Q *Q: *B;TERM;CUR.TIME>=\"09:00\"?:") "$RUN-LENGTH=9000:",
    NODES("F *F;;1;N: *B;TERM;;N=N+1,SERVERS(F)=N%:"),
    "$DIMENSION;T(2,3): $SCHEDULES: R(1-2);0,1,2;T(INDX,1-3):" DOING("X=R(1)") "$ARRAYS: T;1:",
    CLOCK SCHEDULE("EVERY=60;1,2,3,4,5,6,7") "$RUN-LENGTH=420:",
    "$SWITCHES: SW:\nSTATES: OTHER:" PLAIN,
};

TEST_EACH(what_is_right_draws_nothing, HEALTHY)
{
    assert_errors_at_marks(HEALTHY[row]);
}
