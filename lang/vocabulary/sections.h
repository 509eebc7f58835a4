/* The sections of a model. */
#ifndef LANG_VOCABULARY_SECTIONS_H
#define LANG_VOCABULARY_SECTIONS_H

#include "lang/vocabulary/statement_forms.h"

typedef enum {
    IS_DECLARATION = 1, /* it comes before the nodes */
    HAS_NO_ENTRIES = 2,
    HAS_ONE_VALUE = 4, /* or one entry */
    HAS_ASSIGNMENTS = 8,
    IS_INITIAL_DATA = 16, /* an entry may start with a range of runs */
    HAS_LABELS = 32,      /* and then with `Q/` or `3/` */
    HAS_TIMES = 64,       /* of day, and no entry that starts with a number */
    IS_DEFINED_LAST = 128,
    IS_ADDED = 256, /* since version 0.1.0, so an older model may use its word as a name */
} SectionTraits;

/*
 * X(NAME, declare, define, word, SectionTraits, form, stream, usage, meaning).
 *
 * `declare` and `define` are steps on each entry's Statement, or NULL. The sections are declared in
 * the order of their rows, and then defined in it; initial data come after the others, in the order
 * of the text. `stream` seeds the draws in its entries, and must never change.
 */
#define SECTION_ROWS(X)                                                                            \
    X(PROJECT, NULL, control_refuse_entry, "$PROJECT", IS_DECLARATION | HAS_NO_ENTRIES, NULL, 0,   \
      "$PROJECT;title;date;author:", "three free texts")                                           \
    X(CLOCK, timing_clock, NULL, "$CLOCK", IS_ADDED | IS_DECLARATION | HAS_ONE_VALUE | HAS_TIMES,  \
      NULL, 0, "$CLOCK: MINUTES;\"08:00\":", "the unit of time, and what time 0 is")               \
    X(ATTRIBUTES, declaration_of_attributes, NULL, "$ATTRIBUTES", IS_DECLARATION, NULL, 0,         \
      "$ATTRIBUTES: born,kind:", "names for the attributes, in order")                             \
    X(CLASSES, class_entry_declare, NULL, "$CLASSES", IS_ADDED | IS_DECLARATION, &FORM_OF_CLASSES, \
      0, "$CLASSES: kind;URGENT,ROUTINE:",                                                         \
      "names for an attribute's values; the first entry splits the report")                        \
    X(FILES, files_declare, NULL, "$FILES", IS_DECLARATION, NULL, 0,                               \
      "$FILES: 7=\"orders.csv\":", "the files of data, and of WRITE")                              \
    X(DIMENSION, declaration_of_arrays, NULL, "$DIMENSION", IS_DECLARATION, NULL, 0,               \
      "$DIMENSION;A(3),COST(4,6):", "attributes and arrays")                                       \
    X(SWITCHES, declaration_of_switch, declaration_check_switch, "$SWITCHES", IS_DECLARATION,      \
      &FORM_OF_SWITCH, 0, "$SWITCHES: name;state;queues:", "switches, which are ON or OFF")        \
    X(SCHEDULES, schedule_declare, schedule_define, "$SCHEDULES",                                  \
      IS_ADDED | IS_DECLARATION | HAS_TIMES, &FORM_OF_SCHEDULE, 0,                                 \
      "$SCHEDULES: name;EVERY=d or times;values:",                                                 \
      "values that change with the time, such as rotas")                                           \
    X(VARIABLES, variable_declare, NULL, "$VARIABLES", IS_DECLARATION, &FORM_OF_VARIABLE, 0,       \
      "$VARIABLES: name;type;value:", "what to measure")                                           \
    X(STATES, state_declare, state_define, "$STATES", IS_ADDED | IS_DECLARATION, &FORM_OF_STATE,   \
      0, "$STATES: name;initial value;rate:", "quantities that change continuously")               \
    X(RESOURCES, resource_declare, resource_define, "$RESOURCES", IS_DECLARATION,                  \
      &FORM_OF_RESOURCE, 0,                                                                        \
      "$RESOURCES: name;level(groups);STRICT:", "units that facilities share")                     \
    X(BEGIN, NULL, NULL, "$BEGIN", HAS_TIMES, NULL, 0, "$BEGIN:", "starts the nodes")              \
    X(END, NULL, control_refuse_entry, "$END", HAS_NO_ENTRIES, NULL, 0, "$END:", "ends the nodes") \
    X(RUN_LENGTH, NULL, control_run_length, "$RUN-LENGTH", HAS_ONE_VALUE | HAS_TIMES, NULL, 0,     \
      "$RUN-LENGTH=L:", "when the run ends")                                                       \
    X(TRANSIENT, NULL, control_transient, "$TRANSIENT-PERIOD", HAS_ONE_VALUE | HAS_TIMES, NULL, 0, \
      "$TRANSIENT-PERIOD=T:", "the warm-up, after which statistics are cleared")                   \
    X(OBSERVATIONS, NULL, control_observations, "$OBS/RUN", HAS_ONE_VALUE, NULL, 0,                \
      "$OBS/RUN=k:", "into how many observations a run is cut")                                    \
    X(RUNS, control_runs, NULL, "$RUNS", HAS_ONE_VALUE, NULL, 0, "$RUNS=n:", "how many runs")      \
    X(SEED, NULL, control_seed, "$SEED", HAS_ONE_VALUE, NULL, 0,                                   \
      "$SEED=s:", "the seed of the random numbers")                                                \
    X(PERIODS, timing_periods, NULL, "$PERIODS", IS_ADDED | HAS_ONE_VALUE | HAS_TIMES, NULL, 0,    \
      "$PERIODS=width;n:", "reports by period too, going round again after n")                     \
    X(TOLERANCE, NULL, states_tolerance, "$TOLERANCE", IS_ADDED | HAS_ONE_VALUE, NULL, 0,          \
      "$TOLERANCE=x:", "how closely states are followed; 1E-7 by default")                         \
    X(TRACE, NULL, control_trace, "$TRACE", HAS_ONE_VALUE, NULL, 0,                                \
      "$TRACE=t1-t2:", "the times to trace")                                                       \
    X(PLOT, NULL, control_plots, "$PLOT", 0, NULL, 0, "$PLOT=e,e:", "the expressions to plot")     \
    X(PRE_RUN, NULL, control_pre_run, "$PRE-RUN", HAS_ASSIGNMENTS, NULL, 17,                       \
      "$PRE-RUN: assignments%:", "what is done before each run")                                   \
    X(POST_RUN, NULL, control_post_run, "$POST-RUN", HAS_ASSIGNMENTS, NULL, 18,                    \
      "$POST-RUN: assignments%:", "what is done after each run")                                   \
    X(ENTRIES, NULL, initial_entries, "$INITIAL-ENTRIES", IS_INITIAL_DATA | HAS_LABELS, NULL, 19,  \
      "$INITIAL-ENTRIES: runs/Q/4,1;6,2:", "transactions that are there at the start")             \
    X(PDFS, NULL, tables_read, "$DISCRETE-PDFS", IS_INITIAL_DATA | HAS_LABELS, NULL, 20,           \
      "$DISCRETE-PDFS: runs/n/x,p;x,p:", "values and their probabilities, for DI")                 \
    X(TABLES, NULL, tables_read, "$TABLE-LOOKUPS", IS_INITIAL_DATA | HAS_LABELS, NULL, 21,         \
      "$TABLE-LOOKUPS: runs/n/x,y;x,y:", "points to interpolate, for TL")                          \
    X(ARRAYS, NULL, initial_array, "$ARRAYS", IS_INITIAL_DATA, NULL, 22,                           \
      "$ARRAYS: COST;runs/4,7,9:", "an array's cells, row by row")                                 \
    X(CONSTANTS, NULL, initial_constants, "$CONSTANTS", IS_INITIAL_DATA, NULL, 23,                 \
      "$CONSTANTS: runs/RATE=4:", "values for scalars")                                            \
    X(FUNCTIONS, NULL, NULL, "$FUNCTIONS", IS_INITIAL_DATA, NULL, 24,                              \
      "$FUNCTIONS: runs/EX(4),UN(2,5):", "expressions for FUN and FFUN")                           \
    X(SCENARIOS, NULL, scenario_define, "$SCENARIOS", IS_ADDED | IS_DEFINED_LAST, NULL, 0,         \
      "$SCENARIOS: name;N=4,CREW(2)=7:", "named sets of values to compare")                        \
    X(STOP, NULL, NULL, "$STOP", 0, NULL, 0, "$STOP:", "hides the rest of the file")

typedef enum {
    SECTION_NONE,
#define X(NAME, ...) SECTION_##NAME,
    SECTION_ROWS(X)
#undef X
        SECTION_KINDS,
} Section;

typedef struct {
    const char *word;
    unsigned traits;
    const StatementForm *form; /* of its entries, or NULL where they are only lists */
    uint64_t stream;
    const char *usage, *meaning;
} SectionForm;

extern const SectionForm SECTIONS[SECTION_KINDS];

/* Any of a set of SectionTraits. */
static inline bool section_has(Section section, unsigned traits)
{
    return SECTIONS[section].traits & traits;
}

/* The one whose word starts the text, in either case, or SECTION_NONE. */
Section section_starting(const char *text);

#endif
