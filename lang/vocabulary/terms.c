#include "lang/vocabulary.h"

#include "lang/base/memory.h"
#include "lang/model/arithmetic.h"
#include "lang/model/bytecode.h"

#include <ctype.h>
#include <strings.h>

const Builtin BUILTINS[] = {
    {"ABS", BUILTIN_MATH, MATH_ABS, 1, 1, 0, "x", "x without its sign"},
    {"SQRT", BUILTIN_MATH, MATH_SQRT, 1, 1, 0, "x", "the square root"},
    {"EXP", BUILTIN_MATH, MATH_EXP, 1, 1, 0, "x", "e to the power x"},
    {"LOG", BUILTIN_MATH, MATH_LOG, 1, 1, 0, "x", "the natural logarithm"},
    {"LOG10", BUILTIN_MATH, MATH_LOG10, 1, 1, 0, "x", "the logarithm to base 10"},
    {"SIN", BUILTIN_MATH, MATH_SIN, 1, 1, 0, "x", "the sine of x radians"},
    {"COS", BUILTIN_MATH, MATH_COS, 1, 1, 0, "x", "the cosine of x radians"},
    {"TAN", BUILTIN_MATH, MATH_TAN, 1, 1, 0, "x", "the tangent of x radians"},
    {"ATAN", BUILTIN_MATH, MATH_ATAN, 1, 1, 0, "x", "the arctangent, in radians"},
    {"INT", BUILTIN_MATH, MATH_INT, 1, 1, 0, "x", "x without its fraction"},
    {"NINT", BUILTIN_MATH, MATH_NINT, 1, 1, 0, "x", "the nearest whole number"},
    {"SIGN", BUILTIN_MATH, MATH_SIGNUM, 1, 2, 0, "x,y",
     "x with the sign of y; of x alone, -1, 0 or 1"},
    {"MIN", BUILTIN_MATH, MATH_MIN, 2, INT32_MAX, 0, "x,y,...", "the least"},
    {"MAX", BUILTIN_MATH, MATH_MAX, 2, INT32_MAX, 0, "x,y,...", "the greatest"},
    {"RND", BUILTIN_DRAW, DISTRIBUTION_RND, 0, 1, 0, "", "uniform from 0 to 1"},
    {"UN", BUILTIN_DRAW, DISTRIBUTION_UNIFORM, 2, 3, 0, "a,b", "uniform from a to b"},
    {"EX", BUILTIN_DRAW, DISTRIBUTION_EXPONENTIAL, 1, 2, 0, "mean", "exponential"},
    {"NO", BUILTIN_DRAW, DISTRIBUTION_NORMAL, 2, 3, 0, "mean,sd", "normal"},
    {"LN", BUILTIN_DRAW, DISTRIBUTION_LOGNORMAL, 2, 3, 0, "mean,sd",
     "lognormal, by the value's own mean and sd"},
    {"GA", BUILTIN_DRAW, DISTRIBUTION_GAMMA, 2, 3, 0, "shape,scale", "gamma"},
    {"WE", BUILTIN_DRAW, DISTRIBUTION_WEIBULL, 2, 3, 0, "shape,scale", "Weibull"},
    {"TR", BUILTIN_DRAW, DISTRIBUTION_TRIANGULAR, 3, 4, 0, "min,mode,max", "triangular"},
    {"BE", BUILTIN_DRAW, DISTRIBUTION_BETA, 2, 3, 0, "a,b", "beta"},
    {"BI", BUILTIN_DRAW, DISTRIBUTION_BINOMIAL, 2, 3, 0, "n,p", "binomial"},
    {"PO", BUILTIN_DRAW, DISTRIBUTION_POISSON, 1, 2, 0, "mean", "Poisson"},
    {"GE", BUILTIN_DRAW, DISTRIBUTION_GEOMETRIC, 1, 2, 0, "p",
     "geometric: trials up to the first success"},
    {"NE", BUILTIN_DRAW, DISTRIBUTION_NEGATIVE_BINOMIAL, 2, 3, 0, "c,p",
     "negative binomial: failures before c successes"},
    {"DI", BUILTIN_DRAW, DISTRIBUTION_DISCRETE, 1, 2, 0, "t",
     "a draw from table t of $DISCRETE-PDFS"},
    {"RUN.LEN", BUILTIN_QUERY, QUERY_RUN_LENGTH, 0, 0, 0, "", "the run's length"},
    {"TR.PRD", BUILTIN_QUERY, QUERY_TRANSIENT_PERIOD, 0, 0, 0, "", "the transient period"},
    {"RUN", BUILTIN_QUERY, QUERY_RUN, 0, 0, 0, "", "the run's number"},
    {"EOF", BUILTIN_QUERY, QUERY_EOF, 1, 1, 0, "n", "1 if unit n has no data left"},
    {"LEN", BUILTIN_QUERY, QUERY_LEN, 1, 1, A_NODE, "N", "how many are in the node"},
    {"COUNT", BUILTIN_QUERY, QUERY_COUNT, 1, 1, A_NODE, "N", "how many have left the node"},
    {"ALEN", BUILTIN_QUERY, QUERY_ALEN, 1, 1, A_NODE, "N", "the node's mean length so far"},
    {"HLEN", BUILTIN_QUERY, QUERY_HLEN, 1, 1, A_NODE, "N", "the node's greatest length so far"},
    {"LLEN", BUILTIN_QUERY, QUERY_LLEN, 1, 1, A_NODE, "N", "the node's least length so far"},
    {"CAP", BUILTIN_QUERY, QUERY_CAP, 1, 1, A_QUEUE, "Q", "the queue's capacity"},
    {"ACCUM", BUILTIN_QUERY, QUERY_ACCUM, 1, 1, A_QUEUE, "Q", "how many the queue accumulates"},
    {"AQWA", BUILTIN_QUERY, QUERY_AQWA, 1, 1, A_QUEUE, "Q", "the mean wait so far"},
    {"SERVERS", BUILTIN_QUERY, QUERY_SERVERS, 1, 1, A_FACILITY, "F",
     "how many servers the facility has"},
    {"UTIL", BUILTIN_QUERY, QUERY_UTIL, 1, 1, A_FACILITY, "F", "the utilization so far"},
    {"LEV", BUILTIN_QUERY, QUERY_LEV, 1, 1, A_RESOURCE, "R", "the resource's free units"},
    {"ALEV", BUILTIN_QUERY, QUERY_ALEV, 1, 1, A_RESOURCE, "R", "the resource's mean level so far"},
    {"VAL", BUILTIN_QUERY, QUERY_VAL, 1, 1, A_VARIABLE, "V", "the variable's value"},
    {"AVAL", BUILTIN_QUERY, QUERY_AVAL, 1, 1, A_VARIABLE, "V", "the variable's mean so far"},
    {"HVAL", BUILTIN_QUERY, QUERY_HVAL, 1, 1, A_VARIABLE, "V",
     "the variable's greatest value so far"},
    {"LVAL", BUILTIN_QUERY, QUERY_LVAL, 1, 1, A_VARIABLE, "V", "the variable's least value so far"},
    {"MOD", BUILTIN_OTHER, OP_MOD, 2, 2, 0, "x,y", "the remainder of x divided by y"},
    {"CUR.TIME", BUILTIN_OTHER, OP_CLOCK, 0, 0, 0, "", "the clock"},
    {"TRANSIT", BUILTIN_OTHER, OP_TRANSIT, 1, 1, 0, "i", "the time since that in A(i)"},
    {"A", BUILTIN_OTHER, OP_LOAD_ATTRIBUTE, 1, 1, 0, "i", "attribute i of the transaction"},
    {"TL", BUILTIN_OTHER, OP_LOOK_UP, 2, 2, 0, "t,x", "table t of $TABLE-LOOKUPS at x"},
    {"FFUN", BUILTIN_OTHER, OP_FUNCTION, 2, 2, 0, "row,column", "an entry of $FUNCTIONS"},
    {"FUN", BUILTIN_OTHER, OP_FUNCTION, 1, 1, 0, "n", "entry n of $FUNCTIONS, counted row by row"},
    {"PEEK", BUILTIN_OTHER, OP_PEEK, 3, 3, 0, "N,b,i",
     "A(i) of the transaction at position b, or 0"},
    {"LOC", BUILTIN_OTHER, OP_LOCATE, 1, 1, 0, "N/i=x",
     "the first position where A(i) passes, or 0"},
    {"NOT", BUILTIN_OTHER, OP_JUMP, 1, 1, 0, "condition", "true if the condition is false"},
};

const size_t BUILTIN_COUNT = COUNT_OF(BUILTINS);

const char *builtin_name(BuiltinKind kind, int32_t code)
{
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        if (BUILTINS[i].kind == kind && BUILTINS[i].code == code)
            return BUILTINS[i].name;
    return "the function";
}

const Term DISCIPLINES[] = {
    {"FIFO", NULL, "first in, first out"}, {"LIFO", NULL, "last in, first out"},
    {"RAN", NULL, "in random order"},      {"HI", "HI(i)", "highest A(i) first"},
    {"LO", "LO(i)", "lowest A(i) first"},  {0},
};

const Term MERGE_RULES[] = {
    {"LAST", NULL, "the attributes of the last"},
    {"FIRST", NULL, "the attributes of the first"},
    {"SUM", NULL, "the sum of each attribute"},
    {"PROD", NULL, "the product of each attribute"},
    {"HI", "HI(i)", "those of the one with the highest A(i)"},
    {"LO", "LO(i)", "those of the one with the lowest A(i)"},
    {0},
};

const Term SELECTION_RULES[] = {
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

const Term BRANCH_TYPES[] = {
    {"A", "N/A", "always: taken whenever it is open; the default"},
    {"S", "N/S", "select: the open one that the output rule picks"},
    {"C", "N/C or N/k", "conditional: the first open one, or the first k"},
    {"P", "N/P;p?", "probabilistic: taken with probability p"},
    {"D", "N/D", "dependent: taken along with an A, S, C or P branch"},
    {"E", "N/E", "exclusive: taken when those are eligible but have no room"},
    {"L", "N/L", "last choice: taken when no other is"},
    {0},
};

const Term VARIABLE_TYPES[] = {
    {"OBS.BASED", NULL, "recorded by a branch's field 4, or COLLECT; add /n/u/w for a histogram"},
    {"TIME.BASED", NULL, "followed continuously, and weighted by time; add /n/u/w for a histogram"},
    {"RUN.END", NULL, "worked out at the end of each observation"},
    {0},
};

const Term SWITCH_STATES[] = {{"OFF", NULL, "0"}, {"ON", NULL, "1"}, {0}};

const Term PREEMPTION_RIGHTS[] = {
    {"NPR", "F(NPR)", "the facility waits for its units; the default"},
    {"PR", "F(PR)", "the facility may take units from lower groups"},
    {0},
};

const Term RESOURCE_OPTIONS[] = {
    {"STRICT", NULL, "no request for the resource passes one that is ahead of it"},
    {0},
};

const Term OBSERVED_TIMES[] = {
    {"BET.ARVL", NULL, "the time since the variable was last collected"},
    {"ARVL.TIME", NULL, "the time at which the variable is collected"},
    {0},
};

const Term POSITIONS[] = {
    {"LAST", "LAST(N)", "the last position"},
    {"ALL", "ALL(N)", "every position"},
    {"INS", "INS(Q)", "the place that the discipline gives"},
    {0},
};

const Term LOOP_ACTIONS[] = {
    {"CONTINUE", "LOOP=CONTINUE", "begins the loop's next pass"},
    {"BREAK", "LOOP=BREAK", "leaves the loop"},
    {0},
};

const Term ATTR_ACTIONS[] = {
    {"SAVE", "ATTR=SAVE", "keeps a copy of the attributes"},
    {"RESTORE", "ATTR=RESTORE", "brings the copy back"},
    {0},
};

const Term SIM_ACTIONS[] = {{"STOP", "SIM=STOP", "ends the run"}, {0}};

const Term SECTIONS[SECTION_KINDS] = {
    [SECTION_PROJECT] = {"$PROJECT", "$PROJECT;title;date;author:", "three free texts"},
    [SECTION_DIMENSION] = {"$DIMENSION", "$DIMENSION;A(3),COST(4,6):", "attributes and arrays"},
    [SECTION_ATTRIBUTES] = {"$ATTRIBUTES",
                            "$ATTRIBUTES: born,kind:", "names for the attributes, in order"},
    [SECTION_VARIABLES] = {"$VARIABLES", "$VARIABLES: name;type;value:", "what to measure"},
    [SECTION_SWITCHES] = {"$SWITCHES",
                          "$SWITCHES: name;state;queues:", "switches, which are ON or OFF"},
    [SECTION_RESOURCES] = {"$RESOURCES",
                           "$RESOURCES: name;level(groups);STRICT:", "units that facilities share"},
    [SECTION_FILES] = {"$FILES", "$FILES: 7=\"orders.csv\":", "the files of READ and WRITE"},
    [SECTION_BEGIN] = {"$BEGIN", "$BEGIN:", "starts the nodes"},
    [SECTION_END] = {"$END", "$END:", "ends the nodes"},
    [SECTION_RUN_LENGTH] = {"$RUN-LENGTH", "$RUN-LENGTH=L:", "when the run ends"},
    [SECTION_TRANSIENT] = {"$TRANSIENT-PERIOD",
                           "$TRANSIENT-PERIOD=T:", "when statistics are cleared"},
    [SECTION_OBSERVATIONS] = {"$OBS/RUN", "$OBS/RUN=k:", "into how many observations a run is cut"},
    [SECTION_RUNS] = {"$RUNS", "$RUNS=n:", "how many runs"},
    [SECTION_SEED] = {"$SEED", "$SEED=s:", "the seed of the random numbers"},
    [SECTION_TRACE] = {"$TRACE", "$TRACE=t1-t2:", "the times to trace"},
    [SECTION_PLOT] = {"$PLOT", "$PLOT=e,e:", "the expressions to plot"},
    [SECTION_PRE_RUN] = {"$PRE-RUN", "$PRE-RUN: assignments%:", "what is done before each run"},
    [SECTION_POST_RUN] = {"$POST-RUN", "$POST-RUN: assignments%:", "what is done after each run"},
    [SECTION_ENTRIES] = {"$INITIAL-ENTRIES", "$INITIAL-ENTRIES: runs/Q/4,1;6,2:",
                         "transactions that are there at the start"},
    [SECTION_PDFS] = {"$DISCRETE-PDFS",
                      "$DISCRETE-PDFS: runs/n/x,p;x,p:", "values and their probabilities, for DI"},
    [SECTION_TABLES] = {"$TABLE-LOOKUPS",
                        "$TABLE-LOOKUPS: runs/n/x,y;x,y:", "points to interpolate, for TL"},
    [SECTION_ARRAYS] = {"$ARRAYS", "$ARRAYS: COST;runs/4,7,9:", "an array's cells, row by row"},
    [SECTION_CONSTANTS] = {"$CONSTANTS", "$CONSTANTS: runs/RATE=4:", "values for scalars"},
    [SECTION_FUNCTIONS] = {"$FUNCTIONS",
                           "$FUNCTIONS: runs/EX(4),UN(2,5):", "expressions for FUN and FFUN"},
    [SECTION_STOP] = {"$STOP", "$STOP:", "hides the rest of the file"},
};

const Term SPECIAL_ASSIGNMENTS[SPECIAL_KINDS] = {
    [SPECIAL_SUSPEND] = {"SUSPEND", "S=SUSPEND", "stops a source"},
    [SPECIAL_RESUME] = {"RESUME", "S=RESUME", "restarts a stopped source"},
    [SPECIAL_CAP] = {"CAP", "CAP(Q)=e", "changes a queue's capacity"},
    [SPECIAL_ACCUM] = {"ACCUM", "ACCUM(Q)=e", "changes how many a queue accumulates"},
    [SPECIAL_DISCIPLINE] = {"DISCIPLINE", "DISCIPLINE(Q)=LIFO", "changes a queue's discipline"},
    [SPECIAL_SERVERS] = {"SERVERS", "SERVERS(F)=e", "changes a facility's number of servers"},
    [SPECIAL_LEV] = {"LEV", "LEV(R)=e", "changes a resource's level"},
    [SPECIAL_TRANS] = {"TRANS", "a(Q)=TRANS",
                       "puts a copy of the moving transaction at position a"},
    [SPECIAL_DEL] = {"DEL", "b(N)=DEL", "destroys the one at position b, or ALL"},
    [SPECIAL_REP] = {"REP", "b(N)=REP", "gives that one the moving transaction's attributes"},
    [SPECIAL_REL] = {"REL", "b(F)=REL", "ends that one's service now"},
    [SPECIAL_COPY] = {"COPY", "COPY=b(N)", "gives the moving transaction that one's attributes"},
    [SPECIAL_SWAP] = {"SWAP", "SWAP=(a(N),b(M))", "exchanges the attributes of two transactions"},
    [SPECIAL_ATTR] = {"ATTR", "ATTR=SAVE or RESTORE",
                      "keeps a copy of the attributes, or brings it back"},
    [SPECIAL_COLLECT] = {"COLLECT", "COLLECT=V", "records a value of the variable"},
    [SPECIAL_READ] = {"READ", "READ(n)=(X,A(1))", "takes the next line of data from unit n"},
    [SPECIAL_WRITE] = {"WRITE", "WRITE(n)=(\"text\",e)", "adds a line to unit n; 0 is the screen"},
    [SPECIAL_LOOP] = {"LOOP", "LOOP=CONTINUE or BREAK",
                      "begins a FOR loop's next pass, or leaves it"},
    [SPECIAL_SIM] = {"SIM", "SIM=STOP", "ends the run"},
    [SPECIAL_RUN_LENGTH] = {"RUN.LEN", "RUN.LEN=e", "changes the run's length"},
};

const StatementForm STATEMENT_FORMS[STATEMENT_FORM_COUNT] = {
    [NODE_SOURCE] =
        {"a",
         "source",
         "*S",
         "creates transactions",
         7,
         {
             [1] = {"interarrival time", "its interarrival time", "the time between creations", 0,
                    NULL},
             [2] = {"first creation", "the time of its first creation", "its time; 0 by default", 0,
                    NULL},
             [3] = {"mark", "the attribute to mark",
                    "n puts the clock in A(n), and -n a serial number", 0, NULL},
             [4] = {"output rule", "its output rule", "which S-branch is taken", 's', NULL},
             [5] = {"resources", "its resources", "units returned, as R(units,time)", 'r', NULL},
             [6] = {"batch size", "how many it creates at a time", "transactions per creation", 'm',
                    "MULT"},
             [7] = {"limit", "its limit", "n creations, or with -t none after time t", 'l', "LIM"},
         }},
    [NODE_QUEUE] =
        {"a",
         "queue",
         "*Q",
         "holds transactions until they can go on",
         5,
         {
             [1] = {"capacity", "its capacity", "capacity(initial number); no limit by default", 0,
                    NULL},
             [2] = {"accumulate", "how many to accumulate", "n(rule): the first n leave as one", 0,
                    NULL},
             [3] = {"discipline", "its discipline", "the order of leaving; FIFO by default", 'd',
                    NULL},
             [4] = {"output rule", "its output rule", "which S-branch is taken", 's', NULL},
             [5] = {"resources", "its resources", "units returned, as R(units,time)", 'r', NULL},
             [6] = {"patience", "how long a transaction will wait",
                    "how long a transaction will wait", 0, "PATIENCE"},
             [7] = {"renege", "where an impatient transaction goes",
                    "where it then goes; TERM by default", 0, "RENEGE"},
         }},
    [NODE_FACILITY] =
        {"a",
         "facility",
         "*F",
         "serves transactions, one to a server",
         5,
         {
             [1] = {"input rule", "its input rule", "which queue it takes from", 0, NULL},
             [2] = {"service time", "its service time", "0 by default", 0, NULL},
             [3] = {"servers", "its number of servers", "servers(initially busy); 1 by default", 0,
                    NULL},
             [4] = {"output rule", "its output rule", "which S-branch is taken", 's', NULL},
             [5] = {"resources", "its resources", "R(units,time to arrive,returned,time to return)",
                    'r', NULL},
         }},
    [NODE_AUXILIARY] =
        {"an",
         "auxiliary",
         "*A",
         "delays any number of transactions at once",
         3,
         {
             [1] = {"delay", "its delay", "none by default", 0, NULL},
             [2] = {"output rule", "its output rule", "which S-branch is taken", 's', NULL},
             [3] = {"resources", "its resources", "units returned, as R(units,time)", 'r', NULL},
         }},
    [BRANCH_FORM] =
        {"a",
         "branch",
         "*B",
         "leads on from the node above it",
         5,
         {
             [1] = {"destination/type", "its destination", "a node or TERM, and the type of branch",
                    0, NULL},
             [2] = {"condition?", "its condition",
                    "when it is eligible; for type P, the probability", 0, NULL},
             [3] = {"assignments%", "its assignments", "what is done on the way", 0, NULL},
             [4] = {"variables%", "the variables to collect", "those recorded on the way", 'v',
                    NULL},
             [5] = {"resources", "its resources", "units returned, as R(units,time)", 'r', NULL},
         }},
};

const StatementForm VARIABLE_FORM = {
    .article = "a",
    .name = "variable",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "type", .role = "its type"},
               [3] = {.name = "value", .role = "its value"}},
};

const StatementForm SWITCH_FORM = {
    .article = "a",
    .name = "switch",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "ON or OFF", .role = "its first state"},
               [3] = {.name = "queues", .role = "the queues that it controls"}},
};

const StatementForm RESOURCE_FORM = {
    .article = "a",
    .name = "resource",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "level(groups)", .role = "its level and priority groups"},
               [3] = {.name = "STRICT", .role = "its option"}},
};

int field_by_letter(const StatementForm *form, const char *word)
{
    for (int number = 1; number < MOST_FIELDS && !word[1]; number++)
        if (form->fields[number].letter == tolower((unsigned char)word[0]))
            return number;
    return 0;
}

int field_by_keyword(const StatementForm *form, const char *word)
{
    for (int number = 1; number < MOST_FIELDS; number++)
        if (form->fields[number].keyword && !strcasecmp(form->fields[number].keyword, word))
            return number;
    return 0;
}
