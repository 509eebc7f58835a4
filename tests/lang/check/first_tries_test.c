/* What transactions carry and where they go: scalars that were meant as attributes, attributes that
   are not set in time, and copies that were meant as choices. */
#include "tests/support/faults.h"

#define MODEL(nodes) "$BEGIN: " nodes " $END: $RUN-LENGTH=90:"
#define COMING(doing, nodes) MODEL("IN *S;EX(5): *B;N;;" doing "%: " nodes)
#define LINE(time) "N *Q: F *F;;" time ";*TERM:"
#define STAY "$VARIABLES: V;;TRANSIT(1):"
#define DESKS "F *F;;1;*TERM: G *F;;1;*TERM:"

static const Fault FAULTS[] = {
    {A_WARNING, COMING("T=EX(4)", LINE("@T")), "T is one number for the whole model"},
    {A_WARNING, "$VARIABLES: V;;@CUR.TIME-T:" COMING("T=CUR.TIME", "N *A;9: *B;TERM;/v/V%:"),
     "name it in $ATTRIBUTES"},
    {A_WARNING, COMING("IF,RND<.2,THEN,K=1,ELSE,K=2,ENDIF", LINE("@3*K")), "K is one number"},
    {A_WARNING, MODEL("I *S;2: *B;N;;K=1%: J *S;3: *B;N;;K=2%: " LINE("@K")), "K is one number"},
    {A_WARNING, COMING("K=RND", "N *F;;9;2: *B;TERM/1;@K<.5?: *B;TERM/L:"), "K is one number"},
    {A_WARNING, MODEL("IN *S;1: N *Q;*F,@G: " DESKS), "/s/POR(F,G)"},
    {A_WARNING, MODEL("IN *S;1: *B;TERM;@LEN(N)>3?: *B;N: " LINE("2")), "as N/L"},
    {A_WARNING, MODEL("IN *S;1;*N: *B;W/1;@LEN(N)>3?: W *A;1;*TERM: " LINE("2")), "as N/L"},
    {A_WARNING, "$ATTRIBUTES: T:" MODEL("IN *S;1: F *F;;@T: *B;TERM;;T=EX(4)%:"),
     "T is always 0 here"},
    {A_WARNING, MODEL("IN *S;1: *B;TERM/1;@A(1)=1?;A(1)=RND%: *B;TERM/L:"),
     "A(1) is always 0 here"},
    {A_WARNING, STAY MODEL("I *S;1;;1;*N: J *S;2: N *A;1: *B;TERM;/v/@V%:"), "does not mark A(1)"},
    {A_WARNING, "$ATTRIBUTES: K:" STAY MODEL("I *S;1;;1: *B;N;;@K=2%: N *A;1: *B;TERM;/v/V%:"),
     "since that is K"},
    {A_WARNING, MODEL("IN *S;1;*N(@UN(1,3)): *PROC(1-3): N() *A;*TERM: *ENDPROC:"),
     "write UN(1,4)"},
};

TEST_EACH(a_first_try_that_misleads_is_explained, FAULTS)
{
    assert_fault(&FAULTS[row]);
}

static const char *const HEALTHY[] = {
    MODEL("IN *S;1: F *F;;1+A(1): *B;F/P;.1;A(1)=1%: *B;TERM/L:"),
    MODEL("IN *S;1: *B;TERM;;A(1)=1,LAST(N)=TRANS%: J *S;2: " LINE("A(1)")),
    STAY MODEL("I *S;1;;1;*N: J *S;2: N *A;1: *B;TERM/1;A(1)>0?;/v/V%: *B;TERM/L:"),
    STAY MODEL("I *S;1;;1;*N: J *S;2: *B;N;;A(1)=CUR.TIME%: N *A;1: *B;TERM;/v/V%:"),
    MODEL("N *Q;(2): *B;F;;A(1)=1%: IN *S;1: F *F;;A(1);*TERM:"),
    MODEL("IN *S;1;*N(UN(1,4)): *PROC(1-3): N() *A;*TERM: *ENDPROC:"),
    "$ATTRIBUTES: T:" COMING("T=EX(4)", LINE("T")),
    COMING("T=EX(4)", LINE("T")) "$CONSTANTS: T=0:",
    COMING("T=T+RND", LINE("T")),
    COMING("T=EX(4)", "N *A;T;*TERM:"),
    COMING("T=CUR.TIME", "N *F;;1: *B;TERM;;X=CUR.TIME-T%:"),
    MODEL("IN *S;EX(5): N *Q: *B;F;;T=EX(4)%: F *F;;T;*TERM:"),
    MODEL("DAY *S;24: *B;W;;T=UN(1,2)%: W *A;8: *B;TERM;;X=T%: IN *S;EX(5): " LINE("T")),
    MODEL("IN *S;LIM=1: W *A;9: *B;N;;T=CUR.TIME%: N *Q: F *F;;1: *B;W;;X=CUR.TIME-T%:"),
    MODEL("IN *S;1: N *Q;/s/POR(F,G): " DESKS),
    MODEL("IN *S;1: N *Q;*V,W: V *A;1;*TERM: W *A;1;*TERM:"),
    MODEL("IN *S;1: *B;TERM/1;LEN(N)>3?: *B;N/L: " LINE("2")),
    MODEL("IN *S;1: *B;TERM;LEN(N)>3?;SERVERS(F)=2%: *B;N: " LINE("2")),
};

TEST_EACH(what_is_meant_draws_nothing, HEALTHY)
{
    assert_errors_at_marks(HEALTHY[row]);
}
