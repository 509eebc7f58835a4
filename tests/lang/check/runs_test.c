#include "tests/support/faults.h"

static const Fault FAULTS[] = {
    /* Control statements. */
    {AN_ERROR, PLAIN "$RUN-LENGTH=@-5:", "cannot be negative"},
    {AN_ERROR, PLAIN "$RUN-LENGTH=~5: $RUN-LENGTH=@6:", "has one already"},
    {AN_ERROR, PLAIN "$RUNS=5;@6:", "the form is $RUNS=n:"},
    {AN_ERROR, PLAIN "$RUNS=@0:", "at least 1"},
    {AN_ERROR, PLAIN "$RUN-LENGTH=5: $TRANSIENT-PERIOD=@5:", "shorter than the run"},
    {AN_ERROR, PLAIN "$TRACE=@5:", "a range of times"},
    {AN_ERROR, PLAIN "$TRACE=@5-2:", "ends before it starts"},
    {AN_ERROR, PLAIN "$PLOT=@RND:", "random functions"},
    {AN_ERROR, "$BEGIN: IN *S;1;*TERM: $END: $TRANSIENT-PERIOD=@20000:", "needs a $RUN-LENGTH"},
    /* Constants that must be known before the run. */
    {AN_ERROR, PLAIN "$RUN-LENGTH=@L: $CONSTANTS: 1-1/~L=5: 2-2/L=6:", "given more than once"},
    {AN_ERROR, PLAIN "$RUN-LENGTH=L: $CONSTANTS: L=@EX(5):", "known before the run"},
    {AN_ERROR, PLAIN "$RUN-LENGTH=L: $CONSTANTS: L=2*@M,M=5:", "must be given before"},
    {AN_ERROR, DOING("@L=1") "$RUN-LENGTH=~L: $CONSTANTS: L=5:", "cannot be assigned"},
    /* Initial data. */
    {AN_ERROR, PLAIN "$CONSTANTS: @0-1/X=1:", "at least 1"},
    {AN_ERROR, PLAIN "$CONSTANTS: 3-@1/X=1:", "at least 3"},
    {AN_ERROR, PLAIN "$CONSTANTS: @5:", "written NAME=value"},
    {AN_ERROR, "$DIMENSION;T(2):" PLAIN "$CONSTANTS: @T(1)=5:", "belong in $ARRAYS"},
    {AN_ERROR, PLAIN "$CONSTANTS: @INF=5:", "cannot be set"},
    {A_WARNING, PLAIN "$CONSTANTS: 1-1/X=1,@Y=2: 2-2/X=2:", "run 2 lacks the constant Y"},
    {A_WARNING, PLAIN "$CONSTANTS: Y=@2*X,X=2:", "given only later"},
    {AN_ERROR, PLAIN "$DISCRETE-PDFS: @1,.5;2,.5:", "a count and then that many pairs"},
    {MENDED_ERROR, PLAIN "$DISCRETE-PDFS: @3/1,.5;2,.5:", "the table has 2 pairs"},
    {AN_ERROR, PLAIN "$DISCRETE-PDFS: 2/1,@-.5;2,.5:", "cannot be negative"},
    {AN_ERROR, PLAIN "$DISCRETE-PDFS: @1/1,0:", "none can be drawn"},
    {A_WARNING, PLAIN "$DISCRETE-PDFS: @2/1,30;2,70:", "come to 100, and are scaled"},
    {AN_ERROR, PLAIN "$TABLE-LOOKUPS: 2/1,5;@1,6:", "must ascend"},
    {AN_ERROR, PLAIN "$INITIAL-ENTRIES: @1,2:", "start with their queue or facility"},
    {AN_ERROR, PLAIN "$INITIAL-ENTRIES: @IN/1,2:", "a source, not a queue or a facility"},
    {AN_ERROR, PLAIN "$ARRAYS: @1,2:", "must start with an array"},
    {MENDED_ERROR,
     "$DIMENSION;COST(2),T(2):" PLAIN "$ARRAYS: T;1,2: @CAST;3,4:", "did you mean `COST`"},
    {AN_ERROR, "$DIMENSION;T(2):" PLAIN "$ARRAYS: T;1,2,@3:", "only 2 cells"},
    {MENDED_WARNING, PLAIN "$FUNCTIONS: 1-1/EX(1): @2/EX(2):", "a range of runs"},
    {AN_ERROR, DOING("X=@DI(1)"), "needs $DISCRETE-PDFS, and run 1 has none"},
    {AN_ERROR,
     DOING("X=@TL(1,1)") "$TABLE-LOOKUPS: 1-1/1/0,0: $RUNS=2:", "needs $TABLE-LOOKUPS, and run 2"},
    {AN_ERROR, DOING("X=@FUN(1)"), "needs $FUNCTIONS"},
    {AN_ERROR, PLAIN "$FUNCTIONS: FUN(2),@FUN(1):", "its own value"},
    {AN_ERROR, PLAIN "$FUNCTIONS: 1,@FUN(RUN):", "its own value"},
    {AN_ERROR, NODES("Q *Q: *B;TERM;@FUN(1)>0?:") "$FUNCTIONS: FUN(2),RND:", "random functions"},
    {AN_ERROR, NODES("Q *Q: *B;TERM;@FFUN(1,RUN)>0?:") "$FUNCTIONS: 1,RND:", "random functions"},
    {AN_ERROR, NODES("Q *Q: *B;TERM;@FFUN(2,1)>0?:") "$FUNCTIONS: 1-1/1: 1-2/2: 2-2/RND:",
     "random functions"},
    {MENDED_WARNING, PLAIN "$FUNCTIONS: 1-1/5;@2-2/6:", "starts a new entry"},
    {MENDED_ERROR, PLAIN "$TABLE-LOOKUPS: @1/2/0,0;2,4:", "written as a range"},
};

TEST_EACH(faulty_control_or_data_is_explained, FAULTS)
{
    assert_fault(&FAULTS[row]);
}
