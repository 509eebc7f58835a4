#include "tests/support/faults.h"

#define KINDS "$CLASSES: kind;RED,BLUE:"
#define KIND_SET(text) KINDS IN_SHOP("kind=RED," text)
#define BY_PERIOD(text) IN_SHOP(text) "$PERIODS=10;3:"

static const Fault FAULTS[] = {
    /* IF, and the functions over a range. */
    {AN_ERROR, DOING("X=IF(@1,2,3)"), "a condition belongs here"},
    {AN_ERROR, DOING("X=@IF(1=1,2)"), "IF is written IF(c,a,b)"},
    {MENDED_ERROR, DOING("X=IF(RUN=1,@RUN=2,3,4)"), "joined by ,AND,"},
    {AN_ERROR, DOING("X=@SUM(1,2,3,4)"), "SUM(J=1,TO,n,value)"},
    {AN_ERROR, DOING("X=@MIN(J=1,TO,3)"), "MIN(J=1,TO,n,value)"},
    {AN_ERROR, DOING("X=FIRST(J=1,TO,3,@J)"), "a condition belongs here"},
    {AN_ERROR, DOING("X=SUM(@INDX=1,TO,3,1)"), "count with another name"},
    {A_WARNING, DOING("X=SUM(J=1,TO,3,J)+@J"), "J is never set"},
    {AN_ERROR, "$DIMENSION;T(@SUM(J=1,TO,1E9,0)):" PLAIN, "past the limit"},
    {A_WARNING, DOING("Y=1,X=@Y=1"), "this is a comparison"},
    {MENDED_ERROR, "$DIMENSION;T(2):" DOING("T(1)=1,X=T@[1]"), "`[` is written `(`"},
    /* AGE and WAITED. */
    {AN_ERROR, "$VARIABLES: V;RUN.END;@AGE:" PLAIN, "no transaction is in hand"},
    {AN_ERROR, "$BEGIN: IN *S;@WAITED;LIM=1;*TERM: $END:", "no transaction is in hand"},
    {AN_ERROR, PLAIN "$PRE-RUN: @X=MEMBERS%:", "no transaction is in hand"},
    {A_WARNING, NODES("Q *Q: *B;TERM;@WAITED>5?:"), "WAITED>=time"},
    /* Measures. */
    {MENDED_WARNING, IN_SHOP("X=@Q.mean_wiat"), "did you mean `mean_wait`"},
    {A_WARNING, IN_SHOP("X=@Q.utilization"),
     "Q is a queue, and has no measure `utilization`; it has entered"},
    {MENDED_WARNING, NODES("LINE *Q: *B;TERM;;X=@LIEN.left%:"), "did you mean `LINE`"},
    {MENDED_ERROR, FAMILY("Y *S;LIM=1: *B;TERM;;X=Q(1).@enterd%:"), "did you mean `entered`"},
    {AN_ERROR, FAMILY("Y *S;LIM=1: *B;TERM;;X=@Q.left%:"), "its subscript is missing"},
    {AN_ERROR, IN_SHOP("X=@Q.mean_age"), "no branch to TERM"},
    {AN_ERROR, "$VARIABLES: V;TIME.BASED;1+@IN.left:" PLAIN,
     "the measure IN.left cannot be used here"},
    {AN_ERROR, NODES("Q *Q: *B;TERM;@Q.left<5?:"), "cannot be used here"},
    {AN_ERROR,
     NODES("Q *Q: *B;TERM;@FUN(1)<5?:") "$FUNCTIONS: Q.left:", "a measure cannot be used here"},
    {AN_ERROR, "$VARIABLES: V;RUN.END;@V.value:" PLAIN, "its own value"},
    {AN_ERROR, IN_SHOP("X=Q.left`@1"), "the model has no periods"},
    {AN_ERROR, BY_PERIOD("X=Q.left`@4"), "there is no period 4: $PERIODS makes 3"},
    {AN_ERROR, BY_PERIOD("X=Q.left`@0"), "they count from 1"},
    {AN_ERROR, IN_SHOP("X=Q.left`@3") "$PERIODS=10: $RUN-LENGTH=20:", "$PERIODS makes 2"},
    {AN_ERROR, BY_PERIOD("X=@Q.max_wait`1"), "max_wait is not kept by period"},
    {AN_ERROR, BY_PERIOD("X=1,Y=@X`1"), "`@` gives the period of a measure"},
    /* Classes. */
    {AN_ERROR, IN_SHOP("X=Q.entered[@RED]"), "the model has no classes"},
    {MENDED_ERROR, KIND_SET("X=Q.entered[@BLEU]"), "did you mean `BLUE`"},
    {AN_ERROR, KIND_SET("X=Q.entered[@3]"), "they are 1 to 2"},
    {AN_ERROR, KIND_SET("X=@F.utilization[RED]"), "not kept by class"},
    {AN_ERROR, KIND_SET("X=@Q.entered[RED]`1") "$PERIODS=10;3:", "do not combine"},
    {AN_ERROR, "$CLASSES: kind;RED: size;BIG:" IN_SHOP("kind=RED,X=Q.entered[@BIG]"),
     "only the first entry"},
    {AN_ERROR, KINDS DOING("kind=@GREEN"), "`GREEN` is not a class of kind, which has RED, BLUE"},
    {MENDED_ERROR, KINDS DOING("kind=IF(RND<.5,RED,@BLEU)"), "did you mean `BLUE`"},
    {A_WARNING, "$CLASSES: kind;RED: size;BIG:" DOING("kind=@BIG"),
     "BIG is a class of size, not of kind"},
    {AN_ERROR, "$CLASSES: kind;~RED:" DOING("kind=1,@RED=2"), "is the name of a class"},
    {AN_ERROR, "$CLASSES: kind;~RED,@red:" PLAIN, "declared twice"},
    {AN_ERROR, "$CLASSES: kind;RED: @kind;BLUE:" PLAIN, "has classes already"},
    {AN_ERROR, "$CLASSES: @RED,BLUE:" PLAIN, "their attribute first"},
    {AN_ERROR, "$CLASSES: kind;@ON:" PLAIN, "built into the language"},
    {A_WARNING, "$CLASSES: @kind;RED:" PLAIN, "every class is empty"},
    /* Scenarios. */
    {MENDED_ERROR,
     DOING("X=SPEED") "$CONSTANTS: SPEED=1: $SCENARIOS: FAST;@SPEDE=2:", "did you mean `SPEED`"},
    {AN_ERROR, DOING("Y=X") "$CONSTANTS: X=0: $SCENARIOS: ~ONE: @one:", "two scenarios called"},
    {AN_ERROR, DOING("Y=X") "$CONSTANTS: X=0: $SCENARIOS: ONE;~X=1,@X=2:", "sets X twice"},
    {AN_ERROR, DOING("Y=X") "$CONSTANTS: X=0: $SCENARIOS: @X=1:", "starts with its name"},
    {MENDED_ERROR, DOING("Y=X") "$CONSTANTS: X=0: $SCENARIOS: ONE,@X=1:", "`;` after its name"},
    {AN_ERROR,
     DOING("Y=X") "$CONSTANTS: X=0: $SCENARIOS: ONE;X=@RND:", "must be known before the run"},
    {AN_ERROR, "$DIMENSION;T(2):" PLAIN "$SCENARIOS: ONE;T(@3)=1:", "outside 1 to 2"},
    {A_WARNING, DOING("X=N") "$SCENARIOS: @TODAY: MORE;N=2:", "TODAY does not set N"},
    {MENDED_ERROR, KINDS DOING("kind=@\"RED\""), "with no quotes"},
    {A_WARNING, PLAIN "$CONSTANTS: N=1: $SCENARIOS: ONE;@N=2:", "this changes nothing"},
    {AN_ERROR,
     DOING("X=G+B") "$CONSTANTS: G=1,B=1: $SCENARIOS: ONE;G=@2*B,B=5:", "the same scenario sets"},
    {AN_ERROR, PLAIN "$SCENARIOS: ONE;@SERVERS(IN)=2:", "sets only scalars and cells"},
    {MENDED_ERROR, DOING("X=N") "$SCENARIOS: @2 NURSES;N=2:", "needs quotes"},
    {AN_ERROR, "$RESOURCES: R:" PLAIN "$SCENARIOS: MORE;@R=2:", "a scalar as its level"},
};

TEST_EACH(a_faulty_function_measure_or_class_is_explained, FAULTS)
{
    assert_fault(&FAULTS[row]);
}

static const char *const HEALTHY[] = {
    "$CLASSES: kind;A,Q:" IN_SHOP("kind=Q,X=(kind=A)+Q.entered[Q],A(1)=A"),
    "$VARIABLES: AGE;;AGE: WAITED;;WAITED:" NODES("Q *Q: *B;TERM;/v/AGE,WAITED%:"),
    DOING("SUM=1,X=SUM(J=1,TO,SUM,J),TO=2,Y=MIN(X,TO)"),
    DOING("FOR,I=1,TO,SUM(J=1,TO,2,J),DO,X=IF(I>1,1,0),NEXT"),
    "$DIMENSION;T(SUM(J=1,TO,N,J)):" DOING("T(6)=1") "$CONSTANTS: N=3:",
    NODES("Q *Q: *B;TERM;WAITED>=5,OR,8<=AGE?:"),
    DOING("X=N") "$SCENARIOS: ONE;N=1: \"2 more\";N=3:",
    "$VARIABLES: B;RUN.END;2*C.value: C;RUN.END;IN.left:" PLAIN,
    DOING("X=N") "$CONSTANTS: N=1: $SCENARIOS: TODAY: MORE;N=N+1:",
};

TEST_EACH(what_is_right_draws_nothing, HEALTHY)
{
    assert_errors_at_marks(HEALTHY[row]);
}
