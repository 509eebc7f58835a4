#include "ui/ises/workspace/document/control_text.h"

#include "tests/support/suite.h"

#include <stdlib.h>

#define NODES "$BEGIN:\nA *S;1:\n$END:\n"

static const struct {
    const char *before, *after;
} CASES[] = {
    {NODES, NODES "$TRANSIENT-PERIOD=2.5:\n"},
    {"$BEGIN: A *S;1: $END: ! last", "$BEGIN: A *S;1: $END: ! last\n$TRANSIENT-PERIOD=2.5:\n"},
    {NODES "$STOP:\nnotes\n", NODES "$TRANSIENT-PERIOD=2.5:\n$STOP:\nnotes\n"},
    {NODES "$RUN-LENGTH=9: ! days\n$CONSTANTS: N=1:\n",
     NODES "$RUN-LENGTH=9: ! days\n$TRANSIENT-PERIOD=2.5:\n$CONSTANTS: N=1:\n"},
    {NODES "! $RUNS=3:\n$transient-period = 2*3: ! why\n$RUNS=20:\n",
     NODES "! $RUNS=3:\n$transient-period = 2.5: ! why\n$RUNS=1:\n"},
};

TEST_EACH(values_replace_or_are_added_and_all_else_stays, CASES)
{
    const ControlSetting settings[] = {{SECTION_TRANSIENT, 2.5, false}, {SECTION_RUNS, 1, true}};
    Listing *listing = listing_new("m.net", CASES[row].before, strlen(CASES[row].before));
    char *text = control_text_with(listing, settings, COUNT_OF(settings));
    ck_assert_str_eq(text, CASES[row].after);
    free(text);
    listing_free(listing);
}
