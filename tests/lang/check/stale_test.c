/* Values that are worked out once, or that reach their use by way of a scalar. */
#include "tests/support/faults.h"

#define STREAM(fields) "$BEGIN: IN *S;EX(5): F *F;;" fields ";*TERM: $END: $RUN-LENGTH=90:"
#define GAPS(doing) \
    "$BEGIN: IN *S;GAP: *B;TERM;;" doing "%: C *S;5: *B;TERM;;G=G+1%: $END: $RUN-LENGTH=9:"
#define TOTAL(value, doing) \
    "$VARIABLES: V;RUN.END;" value ":" DOING(doing) "$RUN-LENGTH=9: $TRANSIENT-PERIOD=1:"
#define LONE(at) "$RESOURCES: R;N:" NODES("Q *Q;SEIZE=R: " at "F *F;;1;RELEASE=R;*TERM:")

static const Fault FAULTS[] = {
    {A_WARNING, STREAM("@T") "$CONSTANTS: T=~EX(4):", "EX(4) is drawn only once"},
    {A_WARNING, STREAM("@T/60") "$CONSTANTS: T=~UN(1,4):", "make it in $PRE-RUN"},
    {A_WARNING, STREAM("1;UPTIME=@T;REPAIR=1") "$CONSTANTS: T=~EX(4):", "drawn only once"},
    {A_WARNING, "$DIMENSION;T(2):" STREAM("@T(RUN)") "$ARRAYS: T;~EX(1),EX(2):", "$FUNCTIONS"},
    {A_WARNING, "$SCHEDULES: T;0,50;~EX(4),EX(3):" STREAM("@T"), "hold the mean"},
    {A_WARNING, "$SCHEDULES: N;EVERY=10;@BI(9,.5):" STREAM("1;N"), "N repeats the same value"},
    {A_WARNING, GAPS("GAP=@EX(1+G)"), "give IN RATE="},
    {A_WARNING, GAPS("GAP=@EX(1+CUR.TIME)"), "give IN RATE="},
    {A_WARNING, "$BEGIN: IN *S;1;LIM=@N: *B;TERM;;N=N+1%: $END: $CONSTANTS: N=3:", "IN=SUSPEND"},
    {A_WARNING, TOTAL("@X", "X=COUNT(IN)"), "X adds up from time 0"},
    {A_WARNING, TOTAL("@X-9", "X=5*COUNT(IN)/2"), "X adds up from time 0"},
    {A_WARNING, LONE("@") "$CONSTANTS: N=1: $SCENARIOS: ONE: TWO;N=2:", "only one unit of R"},
    {A_WARNING, LONE("@") "$CONSTANTS: 1-1/N=1: 2-2/N=2:", "only one unit of R"},
    {MENDED_ERROR, DOING("X=IF(1<RUN@<3,1,0)"), "joined by ,AND,"},
    {MENDED_ERROR, DOING("IF,1<=MAX(RUN,2)@<=3,THEN,X=1,ENDIF"), "joined by ,AND,"},
    {AN_ERROR, DOING("X=Y=Z@=1"), "set each name by itself"},
};

TEST_EACH(a_value_that_misleads_is_explained, FAULTS)
{
    assert_fault(&FAULTS[row]);
}

static const char *const HEALTHY[] = {
    STREAM("EX(T)") "$CONSTANTS: T=UN(3,5):",
    STREAM("T") "$PRE-RUN: T=EX(4)%:",
    "$BEGIN: IN *S;GAP: *B;TERM;;GAP=EX(2)%: $END: $CONSTANTS: GAP=EX(2): $RUN-LENGTH=9:",
    NODES("W *A;T;*TERM:") "$CONSTANTS: T=EX(4):",
    "$SCHEDULES: N;EVERY=60;1+PO(2),1+PO(3):" STREAM("1;N"),
    GAPS("GAP=UN(1,2+G)"),
    GAPS("M=1+RND,GAP=EX(M)"),
    TOTAL("X", "X=COUNT(IN)/CUR.TIME"),
    TOTAL("X", "IF,RUN=1,THEN,X=COUNT(IN),ENDIF"),
    LONE("") "$CONSTANTS: N=1:",
};

TEST_EACH(what_is_meant_draws_nothing, HEALTHY)
{
    assert_errors_at_marks(HEALTHY[row]);
}
