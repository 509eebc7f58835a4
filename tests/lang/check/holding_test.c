#include "tests/support/faults.h"

#define UNITS "$RESOURCES: R;2: S:"
#define QUEUE(text) UNITS NODES("Q *Q;" text ";*TERM:")
#define SERVING(text) UNITS NODES("F *F;;1;" text ";*TERM:")
#define ARRIVING(gap, rest) "$BEGIN: IN *S;" gap ";*TERM: " rest " $END: $RUN-LENGTH=9:"
#define CHANGER "C *S;5: *B;TERM;;G=G+1%:"
#define TOTAL(value, doing) "$VARIABLES: V;RUN.END;" value ":" DOING(doing) "$RUN-LENGTH=9:"

static const Fault FAULTS[] = {
    /* Holding. */
    {AN_ERROR, QUEUE("SEIZE=R,@R"), "R is named twice"},
    {AN_ERROR, QUEUE("SEIZE=@R(1,2)"), "takes one number"},
    {AN_ERROR, QUEUE("SEIZE=R(@-1)"), "cannot be negative"},
    {AN_ERROR, QUEUE("SEIZE=@IN"), "is a source, not a resource"},
    {AN_ERROR, QUEUE("SEIZE=~R;@SEIZE=S"), "SEIZE=, the units that it waits for, is given twice"},
    {AN_ERROR, SERVING("@SEIZE=R"), "SEIZE= belongs to a queue"},
    {AN_ERROR, UNITS NODES("Q *Q;SEIZE=@R: F *F;~POR(Q);*TERM:"),
     "does not go with the input rule of F"},
    {AN_ERROR, "$RESOURCES: R;1(@Q):" NODES("Q *Q;*TERM:"), "has no SEIZE="},
    {A_WARNING, SERVING("/r/R;RELEASE=@R"), "nobody holds R"},
    /* Queues. */
    {AN_ERROR, QUEUE(";~2;PICK=@FIRST"), "does not go with accumulating"},
    {AN_ERROR, NODES("Q *Q;PICK=@FIRST: *B;TERM;;~ACCUM(Q)=2%:"), "does not go with accumulating"},
    {AN_ERROR, NODES("Q *Q;PICK=@FIRST: F *F;~POR(Q);*TERM:"), "does not go with the input rule"},
    {AN_ERROR, QUEUE("PICK=@LO"), "take a value to rank by"},
    {AN_ERROR, QUEUE("PICK=HI(@RND)"), "random functions cannot"},
    {AN_ERROR, QUEUE("@TIMEOUT=5"), "TIMEOUT= needs field 2"},
    {AN_ERROR, QUEUE(";@KEEP"), "as in 4(KEEP)"},
    {A_WARNING, NODES("W *A;UNPACK=@ON;*TERM:"), "no group to unpack"},
    {AN_ERROR, NODES("W *A;UNPACK=@YES;*TERM:"), "is not a state (OFF, ON)"},
    /* Facilities. */
    {AN_ERROR, SERVING("@UPTIME=5"), "UPTIME= needs REPAIR="},
    {AN_ERROR, SERVING("@REPAIR=5"), "REPAIR= needs UPTIME= or WEAR="},
    {AN_ERROR, SERVING("@CREW=R"), "CREW= needs UPTIME= or WEAR="},
    {AN_ERROR, SERVING("UPTIME=5;@WEAR=5;REPAIR=1"), "WEAR= does not go with UPTIME="},
    {AN_ERROR, SERVING("UPTIME=@0;REPAIR=1"), "longer than 0"},
    {AN_ERROR, SERVING("UPTIME=5;REPAIR=@A(1)"), "attributes cannot"},
    {AN_ERROR, SERVING("INF;UPTIME=@5;REPAIR=1"), "INF servers"},
    {AN_ERROR, SERVING("UPTIME=5;REPAIR=1;CREW=@R(2)"), "takes just its name"},
    {AN_ERROR, SERVING("SHARED=ON;WEAR=@5;REPAIR=1"), "WEAR= does not go with SHARED=ON"},
    {AN_ERROR, SERVING("SHARED=ON;SHIFT=@FINISH"), "SHIFT= does not go with SHARED=ON"},
    {AN_ERROR, SERVING("/r/R;@REMAINING=1"), "REMAINING= needs PREEMPTED="},
    {AN_ERROR, SERVING("@PREEMPTED=TERM"), "PREEMPTED= needs field 5"},
    {AN_ERROR, SERVING("/r/R;PREEMPTED=TERM;REMAINING=@rest"), "name it in $ATTRIBUTES"},
    {A_WARNING, SERVING("/r/R;PREEMPTED=@TERM"), "nobody is preempted here"},
    /* Traps. */
    {A_WARNING, ARRIVING("@EX(G)", CHANGER), "write RATE=1/(G)"},
    {A_WARNING, ARRIVING("@G*EX(1)", CHANGER), "write RATE="},
    {A_WARNING, ARRIVING("@FUN(1)", CHANGER) "$FUNCTIONS: EX(G):", "write RATE="},
    {A_WARNING, ARRIVING("@EX(1+CUR.TIME)", ""), "with PEAK="},
    {A_WARNING, "$SCHEDULES: G;0,5;1,2:" ARRIVING("@EX(G)", ""), "write RATE="},
    {A_WARNING, ARRIVING("@EX(1+LEN(Q))", "Q *Q;(1);*TERM:"), "write RATE="},
    {MENDED_WARNING, TOTAL("@COUNT(IN)/2", "X=1") "$TRANSIENT-PERIOD=1:", "IN.left"},
    {A_WARNING, TOTAL("1-@COUNT(IN)", "X=1") "$OBS/RUN=3:", "IN.left"},
    {A_WARNING, TOTAL("@N/2", "N=N+1") "$TRANSIENT-PERIOD=1:", "N adds up from time 0"},
    {A_WARNING, PLAIN "$CONSTANTS: ~s=20,@S=50:", "s and S are one scalar"},
    {A_WARNING, PLAIN "$CONSTANTS: ~S=20: @S=50:", "set twice for the same runs"},
    {A_WARNING, PLAIN "$PRE-RUN: ~s=20,T=1,@S=50%:", "s and S are one scalar"},
    {A_WARNING, NODES("F *F;;@(RUN=1);*TERM:"), "IF(condition,a,b)"},
    {A_WARNING, NODES("W *A;@(RUN=1);*TERM:"), "IF(condition,a,b)"},
    {A_WARNING, NODES("F *F;;1;@(RUN=1);*TERM:"), "IF(condition,a,b)"},
    {MENDED_WARNING, "$BEGIN: IN *S;;;1;LIM=1: Q *Q;PICK=LO(@1);*TERM: $END:", "LO(A(1))"},
    {A_WARNING, NODES("F *F;;@1+WAITED;*TERM:"), "WAITED is 0 here"},
    {A_WARNING, QUEUE("PATIENCE=@9-WAITED"), "WAITED is 0 here"},
    {A_WARNING, "$VARIABLES: V;;WAITED:" NODES("*B;TERM;/v/@V%:"), "0 on a source's branch"},
    {A_WARNING, "$RESOURCES: R;1(G/F): S;3:" NODES("G *F;/r/R: F *F;/r/R,@S;*TERM:"),
     "as in $RESOURCES: S;3(G/F):"},
    {A_WARNING, "$RESOURCES: R;1(P/Q): S:" NODES("P *Q;SEIZE=R: Q *Q;SEIZE=R,@S;*TERM:"),
     "S;1(P/Q):"},
    {MENDED_WARNING, "$PROJECT;Wow@! Two tellers:\n" PLAIN, "`!` begins a comment"},
    {A_WARNING, UNITS NODES("Q *Q;SEIZE=R: @F *F;;1;RELEASE=R;*TERM:"), "only one unit of R"},
    {A_WARNING, "$VARIABLES: V;;WAITED:" NODES("W *A: *B;TERM;/v/@V%:"),
     "an auxiliary with no delay"},
    {A_WARNING, DOING("X=@MEMBERS"), "this is always 1"},
    {A_WARNING, QUEUE(";1;TIMEOUT=@5"), "accumulates only 1"},
    {A_WARNING, SERVING("@SHARED"), "as in SHARED="},
    {AN_ERROR, QUEUE("SEIZE=@2*R"), "as in NURSE,BED(2)"},
    {AN_ERROR, QUEUE("SEIZE=@R,OR,S"), "needed together"},
    {AN_ERROR, UNITS DOING("@RELEASE=R"), "cannot stand on a branch"},
    {AN_ERROR, UNITS NODES("*B;TERM;@RELEASE=R:"), "cannot stand on a branch"},
    {AN_ERROR, DOING("@RATE(IN)=5"), "assign the scalar"},
    {AN_ERROR, QUEUE(";;LO(@WAITED)"), "or use PICK="},
    {A_WARNING, "$RESOURCES: R;N:" NODES("Q *Q;SEIZE=R: @F *F;;1;*TERM:") "$CONSTANTS: N=3:",
     "only one unit of R"},
    {A_WARNING, UNITS NODES("Q *Q;SEIZE=R: F *F;;1;2;/r/@R;*TERM:"), "asks for a second unit"},
    {A_WARNING, "$RESOURCES: R(1-2):" NODES("Q *Q;SEIZE=@R(ARGMAX(J=1,TO,2,LEV(R(J))));*TERM:"),
     "chosen on joining"},
    {A_WARNING, "$RESOURCES: R;1(F):" NODES("Q *Q;SEIZE=R: @F *F;*TERM:"),
     "list that queue instead"},
    {A_WARNING, NODES("Q *Q: F *F;;1;@1+(LEN(Q)>3);*TERM:"), "worked out only once"},
    {A_WARNING, NODES("Q *Q;;@IF(CUR.TIME<9,2,3);*TERM:"), "assign ACCUM(Q)= too"},
    {A_WARNING, "$RESOURCES: R;@N:" DOING("N=N+1"), "assign UNITS(R)= too"},
    {A_WARNING, NODES("W *A;@A(1)>1: *B;TERM;;A(1)=1%:"), "IF(condition,a,b)"},
    {A_WARNING, "$CLASSES: kind;RED:" NODES("*B;Q;;kind=RED%: Q *Q;;@2(SUM);*TERM:"),
     "works on the class too"},
    {A_WARNING, ARRIVING("@-LOG(RND)/G", CHANGER), "write RATE="},
    {A_WARNING, PLAIN "$CONSTANTS: ~s=20: $PRE-RUN: @S=50%:", "s and S are one scalar"},
    {A_WARNING,
     TOTAL("IN.left/@RUN.LEN", "X=1") "$TRANSIENT-PERIOD=1:", "its length is RUN.LEN-TR.PRD"},
    {A_WARNING,
     TOTAL("60*IN.left/@(RUN.LEN-TR.PRD)", "X=1") "$OBS/RUN=2:", "over the number of observations"},
    {A_WARNING,
     TOTAL("@P/(RUN.LEN-TR.PRD)", "P=5+P,P=P-2") "$TRANSIENT-PERIOD=1:", "P adds up from time 0"},
    {A_WARNING,
     "$DIMENSION;N(2):" TOTAL("@N(2)", "N(2)=N(2)+1") "$TRANSIENT-PERIOD=1:", "N(2) adds up"},
    {A_WARNING,
     "$STATES: E;0;1:" TOTAL("@E/(RUN.LEN-TR.PRD)", "X=1") "$TRANSIENT-PERIOD=1:", "E adds up"},
    {AN_ERROR, "$ATTRIBUTES: size: $BEGIN: IN *S;LIM=1;@size=2;*TERM: $END:",
     "an attribute is set on a branch"},
    {A_WARNING, QUEUE(";3(KEEP);SEIZE=R(@MEMBERS)"), "not for the batch"},
    {A_WARNING, SERVING("SHARED=ON;/r/@R"), "take their share of the speed"},
    {A_WARNING, "$RESOURCES: @R;1(F(PR)):" NODES("F *F;/r/R;*TERM:"), "preempts only lower groups"},
};

TEST_EACH(a_faulty_combination_or_a_trap_is_explained, FAULTS)
{
    assert_fault(&FAULTS[row]);
}

static const char *const HEALTHY[] = {
    "$RESOURCES: R;1(G(PR)/F): C;1(F): $ATTRIBUTES: rest:" NODES(
        "G *F;/r/R: F *F;;1;/r/R;PREEMPTED=W;REMAINING=rest;WEAR=9;REPAIR=1;CREW=C;*TERM: W "
        "*A;rest;*TERM:"),
    "$RESOURCES: R(1-2):" NODES("Q *Q;SEIZE=R(RUN)(2): W *A;RELEASE=R(1-2);*TERM:"),
    QUEUE(";1;PICK=HI(WAITED)"),
    SERVING("SHARED=OFF;UPTIME=5;REPAIR=INF"),
    "$BEGIN: IN *S;EX(1+G): *B;TERM;;G=RND%: $END: $RUN-LENGTH=9:",
    ARRIVING("EX(G)", "C *S;5: *B;TERM;;G=G+1,IN=SUSPEND,IN=RESUME%:"),
    ARRIVING("G+EX(1)", CHANGER),
    ARRIVING("UN(1,2+G)", CHANGER),
    TOTAL("COUNT(IN)-BASE", "BASE=COUNT(IN)") "$TRANSIENT-PERIOD=1:",
    TOTAL("N", "IF,CUR.TIME>TR.PRD,THEN,N=N+1,ENDIF") "$TRANSIENT-PERIOD=1:",
    TOTAL("N", "N=N+1,N=N-1") "$TRANSIENT-PERIOD=1:",
    TOTAL("N+COUNT(IN)", "N=N+1"),
    PLAIN "$CONSTANTS: X=2,X=X*60: 2-2/X=5:",
    "$PROJECT;Two tellers ! so far: one\n;May:\n" PLAIN,
    UNITS NODES("Q *Q;SEIZE=R: F *F;;1;2;RELEASE=R;*TERM:"),
    UNITS NODES("Q *Q;SEIZE=R: F *F;;1: W *A;1;RELEASE=R;*TERM:"),
    UNITS NODES("Q *Q;SEIZE=R: F *F;;1;2;/r/R(1);*TERM:"),
    TOTAL("IN.left/(RUN.LEN-TR.PRD)+N/CUR.TIME", "N=N+1") "$TRANSIENT-PERIOD=1:",
    TOTAL("IN.left/RUN.LEN", "X=1"),
    PLAIN "$CONSTANTS: s=20: $PRE-RUN: S=S*2%:",
};

TEST_EACH(what_is_right_draws_nothing, HEALTHY)
{
    assert_errors_at_marks(HEALTHY[row]);
}
