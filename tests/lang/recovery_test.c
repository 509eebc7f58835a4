#include "lang/compile.h"
#include "tests/support/faults.h"

#include <ctype.h>

static const char *const MODELS[] = {
    /* One error in each part of a model. */
    "$DIMENSION;@X,T(@0): $VARIABLES: V;@WRONG;1: $SWITCHES: SW;@2:"
    "$BEGIN: IN *S;1+@;: Q *Q;@LIFO;*@NOWHERE: @Q *F: $END:"
    "$RUNS=@0: $TABLE-LOOKUPS: @2/1,1: @3/1,1: $CONSTANTS: @1,@2:",
    /* In each field, branch and assignment of one node. */
    NODES("F *F;@5;@LIFO(1);@A(1): *B;@N1;@Q(1)>1?;X=@G(1),IF,1=1,THEN,Y=@H(1),ENDIF%;@V%;@R: "
          "*B;@N2:"),
    /* The branches of a node that the grammar refused. */
    NODES("F *F;;1+@*: *B;@NOWHERE:"),
    /* What a faulty statement declares is not blamed where it is used. */
    "$VARIABLES: V;;1+@:" DOING("COLLECT=V,X=VAL(V)"),
    "$ATTRIBUTES: born,kind?@1:" NODES("Q *Q;/d/HI(kind);*TERM:"),
    "$DIMENSION;T(@0):" DOING("T(1)=T(2)") "$ARRAYS: T;1,2: 3,4:",
    "$RESOURCES: R;1;@LAX:" NODES("F *F;/r/R;*TERM:"),
    "$CONSTANTS: N=5+@: $DIMENSION;T(N):" DOING("T(1)=1"),
    NODES("*B;DESK: DESK *F;;1+@*: X *A;UTIL(DESK);*DESK:"),
    NODES("X *A: @X *Q: Y *A;CAP(X);*TERM:"),
    NODES("*B;Q(1): *PROC(@3): Q() *Q: F() *F;POR(Q());*Q(2): *ENDPROC:"),
    NODES("*B;Q(1): @*PRO(1-3): Q() *Q: F() *F;*TERM: *ENDPROC:"),
    NODES("*B;TERM/@PP;.5?: *B;TERM/P;.2?:"),
    NODES("*B;TERM/P;.5+@?: *B;TERM/P;.2?:"),
    DOING("X=FUN(1)") "$FUNCTIONS: 1+@:",
    /* A family's members do not repeat one another. */
    NODES("*B;Q(1): *PROC(1-50): Q() *Q;*@NOWHERE: *ENDPROC:"),
};

TEST_EACH(independent_errors_are_all_found_and_none_cascades, MODELS)
{
    assert_errors_at_marks(MODELS[row]);
}

static const char *const SOUND_MODELS[] = {
    NODES("*B;TERM;;1(Q)=TRANS%: Q *Q: *B;TERM/1;0=1?:"),
    NODES("*B;TERM: Q *Q;(1): X *A;*TERM:"),
    NODES("*B;TERM: Q *Q;*TERM:") "$INITIAL-ENTRIES: 1/Q/5:",
    NODES("Q *Q;PATIENCE=1;RENEGE=X;*TERM: X *A;*TERM:"),
    NODES("RUN *A;RUN: LEN *Q;LEN(RUN): MAX *F;;RND;*TERM:"),
    NODES("Q *Q;LO;*TERM:") "$CONSTANTS: LO=2:",
    "$DIMENSION;LAST(2),READ(2):" DOING(
        "LOOP=LOOP+1,SIM=2,COPY=EX(1),SWAP=1,LAST(SIM)=1,READ(1)=2"),
    DOING("A(RUN)=1,X=A(2)"),
};

TEST_EACH(a_sound_model_draws_nothing, SOUND_MODELS)
{
    assert_errors_at_marks(SOUND_MODELS[row]);
}

static const char WHOLE[] = "$DIMENSION;T(N):\n$ATTRIBUTES: born,kind:\n"
                            "$VARIABLES: STAY(1-2);OBS.BASED/3/0/1;TRANSIT(born):\n"
                            "  LOAD;TIME.BASED;LEN(LINE(1))+FUN(2):\n"
                            "$SWITCHES: GATE;ON:\n$RESOURCES: CREW;2(DESK(1)(PR)/DESK(2)):\n"
                            "$BEGIN:\nDOOR *S;EX(2);;1;LIM=9:\n"
                            "  *B;LINE(kind);;kind=DI(1),IF,kind>1,THEN,T(1)=VAL(LOAD),ENDIF%:\n"
                            "SHOP *PROC(1-N):\nLINE() *Q;5;/d/HI(kind);PATIENCE=3:\n"
                            "  *B;DESK();GATE=ON?:\n"
                            "DESK() *F;POR(LINE());FFUN(1,1);/r/CREW:\n"
                            "  *B;TERM/P;.5?;1(LINE(1))=TRANS%;STAY()%:\n  *B;TERM/L:\n"
                            "*ENDPROC:\n$END:\n$RUN-LENGTH=50:\n$CONSTANTS: N=2:\n"
                            "$ARRAYS: T;1-1/1,2:\n$DISCRETE-PDFS: 2/1,.5;2,.5:\n"
                            "$INITIAL-ENTRIES: LINE(2)/0,1:\n$FUNCTIONS: EX(1),T(2):\n";

static size_t errors_without(size_t lost)
{
    char *text = memory_format("%.*s%s", (int)lost, WHOLE, WHOLE + lost + 1);
    Listing *listing = listing_new("m.net", text, strlen(text));
    Diagnostics diagnostics = {0};
    model_free(compile_model(listing, NULL, &diagnostics));
    size_t count = diagnostics.error_count;
    diagnostics_free(&diagnostics);
    listing_free(listing);
    free(text);
    return count;
}

/* Unless it runs two words together: each use of the old name is then wrong. */
TEST(one_lost_sign_draws_at_most_one_error)
{
    assert_errors_at_marks(WHOLE);
    for (size_t i = 1; WHOLE[i]; i++)
        if (ispunct(WHOLE[i]) && !(isalpha(WHOLE[i - 1]) && isalnum(WHOLE[i + 1])))
            ck_assert_msg(errors_without(i) <= 1, "without the start of %.40s", WHOLE + i);
}
