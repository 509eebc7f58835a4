#include "ui/ises/workspace/document/hints.h"

#include "tests/src/report/network/networks.h"
#include "tests/support/suite.h"

static const struct {
    const char *nodes, *hint, *fix;
} CASES[] = {
    {"S *S;1: F *F;;2;*TERM:", "F has no queue before it", "F LINE *Q:\n "},
    {"S *S;1;*F: F *F;;2;3;*TERM:", "F has no queue before it", NULL},
    {"S *S;1: Q *Q: F *F;;2;*TERM:", NULL, NULL},
    {"S *S;1: F *F;;2;INF;*TERM:", NULL, NULL},
    {"S *S;LIM=1: F *F;;2;*TERM:", NULL, NULL},
    {"S *S;1;*F,TERM/L: F *F;;2;*TERM:", NULL, NULL},
    {"S *S;1: *B;TERM;prio=2:", "prio=2 stands where the condition does", ";prio=2%"},
    {"S *S;1: *B;TERM/1;A(1) = EX(2) :", "so it is a test", ";A(1) = EX(2)%"},
    {"S *S;1: *B;TERM;prio=2?:", NULL, NULL},
    {"S *S;1: *B;TERM;prio>=2:", NULL, NULL},
    {"S *S;1: *B;TERM;X=1,AND,Y=2:", NULL, NULL},
    {"S *S;1: *B;TERM;;prio=2%:", NULL, NULL},
    {"S *S;1: *B;TERM/P;.5: *B;TERM;;X=1%:", NULL, NULL},
};

TEST_EACH(slips_draw_a_hint_and_deliberate_forms_none, CASES)
{
    Diagnostics hints = hints_find(model_of(CASES[row].nodes));
    ck_assert_uint_eq(hints.list.count, CASES[row].hint != NULL);
    if (CASES[row].hint) {
        ASSERT_CONTAINS(hints.list.items->message, CASES[row].hint);
        ck_assert_pstr_eq(hints.list.items->fix, CASES[row].fix);
    }
    diagnostics_free(&hints);
}
