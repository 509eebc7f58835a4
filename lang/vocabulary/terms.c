#include "lang/vocabulary/terms.h"

#include <stddef.h>

const Term TERM_DISCIPLINES[] = {
    {"FIFO", NULL, "first in, first out"}, {"LIFO", NULL, "last in, first out"},
    {"RAN", NULL, "in random order"},      {"HI", "HI(i)", "highest A(i) first"},
    {"LO", "LO(i)", "lowest A(i) first"},  {0},
};

const Term TERM_MERGE_RULES[] = {
    {"LAST", NULL, "the attributes of the last"},
    {"FIRST", NULL, "the attributes of the first"},
    {"SUM", NULL, "the sum of each attribute"},
    {"PROD", NULL, "the product of each attribute"},
    {"HI", "HI(i)", "those of the one with the highest A(i)"},
    {"LO", "LO(i)", "those of the one with the lowest A(i)"},
    {"KEEP", NULL, "those of the first, and the group carries its members"},
    {0},
};

const Term TERM_SELECTION_RULES[] = {
    {"POR", "POR(N1,N2)", "the first that can be used"},
    {"ROT", "ROT(N1,N2)", "each in turn"},
    {"RAN", "RAN(N1,N2)", "one at random"},
    {"HBC", "HBC(N1,N2)", "the one holding most"},
    {"LBC", "LBC(N1,N2)", "the one holding fewest"},
    {"HIC", "HIC(N1,N2)", "the one with most room left"},
    {"LIC", "LIC(N1,N2)", "the one with least room left"},
    {"HFW", "HFW(Q1,Q2)", "input only: the head that has waited longest"},
    {"LFW", "LFW(Q1,Q2)", "input only: the head that has waited shortest"},
    {"ASM", "ASM(Q1,Q2/rule)", "input only: the heads of all the queues, as one"},
    {"MAT", "MAT(Q1,Q2/i)", "input only: one from each queue with the same A(i)"},
    {0},
};

const Term TERM_BRANCH_TYPES[] = {
    {"A", "N/A", "always: taken whenever it is open; the default"},
    {"S", "N/S", "select: the open one that the output rule picks"},
    {"C", "N/C or N/k", "conditional: the first open one, or the first k"},
    {"P", "N/P;p?", "probabilistic: taken with probability p"},
    {"D", "N/D", "dependent: taken along with an A, S, C or P branch"},
    {"E", "N/E", "exclusive: taken when those are eligible but have no room"},
    {"L", "N/L", "last choice: taken when no other is"},
    {0},
};

const Term TERM_VARIABLE_TYPES[] = {
    {"OBS.BASED", NULL, "recorded by a branch's field 4, or COLLECT; add /n/u/w for a histogram"},
    {"TIME.BASED", NULL, "followed continuously, and weighted by time; add /n/u/w for a histogram"},
    {"RUN.END", NULL, "worked out at the end of each observation"},
    {0},
};

const Term TERM_SWITCH_STATES[] = {{"OFF", NULL, "0"}, {"ON", NULL, "1"}, {0}};

const Term TERM_PREEMPTION_RIGHTS[] = {
    {"NPR", "F(NPR)", "the facility waits for its units; the default"},
    {"PR", "F(PR)", "the facility may take units from lower groups"},
    {0},
};

const Term TERM_RESOURCE_OPTIONS[] = {
    {"STRICT", NULL, "no request for the resource passes one that is ahead of it"},
    {0},
};

const Term TERM_OBSERVED_TIMES[] = {
    {"BET.ARVL", NULL, "the time since the variable was last collected"},
    {"ARVL.TIME", NULL, "the time at which the variable is collected"},
    {0},
};

const Term TERM_POSITIONS[] = {
    {"LAST", "LAST(N)", "the last position"},
    {"ALL", "ALL(N)", "every position"},
    {"INS", "INS(Q)", "the place that the discipline gives"},
    {0},
};

const Term TERM_LOOP_ACTIONS[] = {
    {"CONTINUE", "LOOP=CONTINUE", "begins a FOR loop's next pass"},
    {"BREAK", "LOOP=BREAK", "leaves the loop"},
    {0},
};

const Term TERM_SHIFTS[] = {
    {"FINISH", NULL, "those in service go on, and count against the new number; the default"},
    {"RELIEVE", NULL, "each step brings a fresh crew, and those inside finish in overtime"},
    {"PAUSE", NULL, "service stands still for those who are left with no server"},
    {0},
};

const Term TERM_PICKS[] = {
    {"FIRST", NULL, "the nearest the head, of those that can leave"},
    {"HI", "HI(e)", "the one with the greatest e, worked out then"},
    {"LO", "LO(e)", "the one with the least e, worked out then"},
    {0},
};

const Term TERM_CLOCK_UNITS[] = {
    {"SECONDS", NULL, "a time of 60 is a minute"},
    {"MINUTES", NULL, "a time of 60 is an hour"},
    {"HOURS", NULL, "a time of 24 is a day"},
    {"DAYS", NULL, "a time of 7 is a week"},
    {0},
};

static const Term FILE_OPTIONS[] = {
    {"ONLY", "ONLY=(column,\"text\")", "only the rows with that text in that column"},
    {"MISSING", "MISSING=SKIP", "leaves out the rows where a wanted cell is empty"},
    {"DATES", "DATES=DMY or MDY", "whether the day or the month comes first"},
    {0},
};

static const Term OTHER_WORDS[] = {
    {"TERM", NULL, "the destination that ends a transaction"},
    {"GOTO", "GOTO-N", "the same as the transfer field *N"},
    {"INDX", NULL, "the member's number, in a family"},
    {"INF", NULL, "no limit, or a time that never comes"},
    {"NIL", NULL, "no delay at all, in an auxiliary"},
    {"AND", "c,AND,d", "both conditions hold"},
    {"OR", "c,OR,d", "either condition holds"},
    {"LOOP", "LOOP=action", "steers the FOR loop that it stands in"},
    {"EVERY", "EVERY=d", "a schedule's steps come at 0, d, 2d and so on"},
    {"ENTITY", "ENTITY(n)", "allowed in $DIMENSION, and not needed"},
    {0},
};

const TermList TERM_LISTS[] = {
    {"Types of branch", TERM_BRANCH_TYPES},
    {"Disciplines of a queue", TERM_DISCIPLINES},
    {"Input and output rules", TERM_SELECTION_RULES},
    {"Attributes of merged transactions", TERM_MERGE_RULES},
    {"Which leaves a queue, by PICK=", TERM_PICKS},
    {"Changes of shift, by SHIFT=", TERM_SHIFTS},
    {"Units of $CLOCK", TERM_CLOCK_UNITS},
    {"Options of a file in $FILES", FILE_OPTIONS},
    {"Types of variable", TERM_VARIABLE_TYPES},
    {"Times that a variable can record", TERM_OBSERVED_TIMES},
    {"States of a switch", TERM_SWITCH_STATES},
    {"Rights to preempt", TERM_PREEMPTION_RIGHTS},
    {"Options of a resource", TERM_RESOURCE_OPTIONS},
    {"Positions, besides numbers", TERM_POSITIONS},
    {"Actions in a loop", TERM_LOOP_ACTIONS},
    {"Other words", OTHER_WORDS},
    {0},
};
