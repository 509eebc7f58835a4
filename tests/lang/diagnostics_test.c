#include "lang/compile.h"
#include "tests/support/suite.h"

#define NODES(text) "$BEGIN: IN *S;LIM=1:\n" text "\n$END:"
#define DOING(text) NODES("*B;TERM;;" text "%:")

/* Each model has one fault, and must draw one message. */
static const struct {
    const char *model, *message;
    bool is_error;
} FAULTS[] = {
    {"", "empty", true},
    {"once upon a time", "does not look like a model", true},
    {NODES("X *A;*TERM:") "$RUN-LENTH=5:", "`$RUN-LENGTH`", true},
    {NODES("LINE *Q;*DESC: DESK *F;*TERM:"), "did you mean `DESK`", true},
    {NODES("X *A: X *A;*TERM:"), "declared twice", true},
    {NODES("X *A;1;/1/2;*TERM:"), "given twice", true},
    {NODES("X *A;*IN:"), "is not a queue, a facility", true},
    {NODES("X *F;EX(1);*TERM:"), "service time is field 2", true},
    {NODES("X *Q;LIFO;*TERM:"), "discipline is field 3", true},
    {NODES("X *Q: *B;TERM;RND<.5?:"), "random functions", true},
    {NODES("X *A;*TERM/.7,TERM/.7:"), "more than 1", true},
    {NODES("P *PROC(1-2): X() *A;*TERM:"), "no *ENDPROC", true},
    {NODES("P *PROC(1-2): X() *A;*TERM: *ENDPROC:"), "subscript is missing", true},
    {NODES("X *S;;1;*TERM:"), "needs LIM", true},
    {DOING("IF,1=1,THEN,X=1,ENDF"), "`ENDIF`", true},
    {DOING("IF,1=1,THEN,X=1"), "`ENDIF` is missing", true},
    {DOING("LOOP=BREAK"), "not inside a FOR", true},
    {DOING("X=SQRT(1,2)"), "takes 1 argument", true},
    {DOING("X=DI(1)"), "run 1 has none", true},
    {"$DIMENSION;X(9000,9000):" DOING("X(1,1)=1"), "limit", true},
    {DOING("X=Y"), "Y is never set", false},
    {"$VARIABLES: V;;1:" DOING("X=1"), "V is never collected", false},
    {NODES("*B;TERM: X *A;*TERM:"), "nothing can reach X", false},
    {NODES("X *A:"), "leads to TERM", false},
    {NODES("X *A;*TERM"), "should end with `:`", false},
    {NODES("X *A;*TERM/.7:"), "only 0.7", false},
    {NODES("X *Q: *B;TERM;CUR.TIME>3?:"), "only after events", false},
    {"$BEGIN: IN *S;1;*TERM: $END:", "ends at 10000", false},
};

TEST_EACH(a_fault_draws_one_message, FAULTS)
{
    Source *source = source_new("m.net", FAULTS[row].model, strlen(FAULTS[row].model));
    Diagnostics diagnostics = {0};
    Model *model = compile_model(source, NULL, &diagnostics);
    ck_assert_int_eq(model == NULL, FAULTS[row].is_error);
    ck_assert_uint_eq(diagnostics.list.count, 1);
    ASSERT_CONTAINS(diagnostics.list.items[0].message, FAULTS[row].message);
    model_free(model);
    diagnostics_free(&diagnostics);
    source_free(source);
}
