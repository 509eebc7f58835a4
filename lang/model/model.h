/*
 * A checked model: read-only, and shared between threads. PROCs and families are expanded, so every
 * member is a node, variable or resource of its own, with INDX folded into its own code. Defaults
 * are made explicit: every node has at least one branch.
 */
#ifndef LANG_MODEL_MODEL_H
#define LANG_MODEL_MODEL_H

#include "lang/base/arena.h"
#include "lang/model/clock.h"
#include "lang/model/node.h"

typedef struct {
    int32_t facility; /* or a queue with SEIZE= */
    int32_t group;    /* from 0, the best */
    bool preempts;
} ResourceUser;

typedef struct {
    const char *name;
    Span span;
    int32_t family;
    Code level; /* absent: 1 */
    bool strict;
    const ResourceUser *users; /* those listed, by ascending facility */
    int32_t user_count;
    int32_t group_count; /* at least 1 */
} Resource;

typedef enum { VARIABLE_OBSERVED, VARIABLE_TIME_BASED, VARIABLE_RUN_END } VariableKind;
typedef enum { OBSERVE_VALUE, OBSERVE_BETWEEN_ARRIVALS, OBSERVE_ARRIVAL_TIME } ObservedKind;

/* `cells + 2` counts: up to `upper`, `cells` more of `width` (upper edges included), the rest. */
typedef struct {
    int32_t cells; /* 0: no histogram */
    double upper, width;
} HistogramShape;

typedef struct {
    const char *name;
    Span span;
    int32_t family;
    VariableKind kind;
    ObservedKind observed;
    Code value;
    HistogramShape histogram;
    bool is_state; /* it measures the state of that name, and is TIME.BASED */
} Variable;

/* A scalar or a single switch. */
typedef struct {
    const char *name;
    Span span;
    Cell cell;
    bool is_switch, is_state;
    bool is_fixed; /* the model was shaped by its value, so another needs another compilation */
} Scalar;

/* An array, row by row, or a family of switches, schedules or states. Only a family's `low` may not
 * be 1.
 */
typedef struct {
    const char *name;
    Span span;
    Cell first;
    int32_t low, rows, columns; /* no columns: one subscript */
    bool is_switch, is_schedule, is_state;
} Array;

typedef struct {
    double time;
    double constant;   /* its value, if that has no code */
    const Code *value; /* or NULL; worked out when capacities are, and it reads no schedule */
} ScheduleStep;

/* A step function of time, or one member of a family of them. Code reads it from its cell, like a
   scalar. Every form of the text comes to the same: steps from time 0, and perhaps a cycle. */
typedef struct {
    const char *name;
    Span span;
    Cell cell;
    const ScheduleStep *steps; /* at least one; times rise, from 0 or later to under the cycle */
    int32_t step_count;
    double cycle; /* or 0 if it does not repeat */
    /* Those whose capacity, servers or level mentions it, ascending. */
    const int32_t *nodes, *resources;
    int32_t node_count, resource_count;
} StepSchedule;

/* A quantity that changes continuously, or one member of a family of them. Its cell is one of the
   model's scalars or of an array's, and gets its initial value last in each data set. */
typedef struct {
    const char *name;
    Span span;
    Cell cell;
    int32_t variable; /* that measures it */
    /* What a TIME.BASED value may be, and it may use the clock. It is constant between events and
       crossings unless it has USES_FLOW or USES_CLOCK. */
    Code rate;
} ContinuousState;

/* An entry of $CLASSES: names for the values 1, 2, ... of an attribute. */
typedef struct {
    int32_t attribute; /* from 1 */
    const char *const *names;
    int32_t count;
} Classes;

/* A value from outside the model's data, for a scalar or a cell: `NURSES`, `CREW(2)`. */
typedef struct {
    const char *name;
    double value;
} Preset;

/* An entry of $SCENARIOS. The model has all its presets' names. */
typedef struct {
    const char *name;
    Span span;
    const Preset *presets;
    int32_t preset_count;
} NamedScenario;

/* An expression from outside the model, worked out as a RUN.END value is, but in no report. The
   spans of its code are NO_SPAN. */
typedef struct {
    Code value;
    bool is_known_at_start; /* it reads only cells that keep initial values with nothing random */
    bool is_condition;
} ModelQuestion;

typedef struct {
    int32_t number;
    const char *path; /* from $FILES, or NULL */
    Span span;        /* of the path, or else of its first use */
    bool is_read, is_written;
} Unit;

/* A discrete PDF (y ascends to exactly 1: the cumulative probability), or a look-up table. */
typedef struct {
    const double *x, *y;
    int32_t count;
} Table;

/* One of $CONSTANTS, or one value of $ARRAYS. */
typedef struct {
    Cell cell;
    Code value;
    const double *constants; /* or NULL; in place of `value`, for `count` cells from that one on */
    int32_t count;           /* 1 for a `value` */
} InitialValue;

typedef struct {
    int32_t node;
    const Code *attributes;
    int32_t attribute_count;
    Span span;
} InitialEntry;

typedef struct {
    int32_t first, count; /* in the model's functions */
} FunctionRow;

typedef struct {
    int32_t first, last;
} RunRange;

/* The initial data of the runs to which the same entries apply: one scenario of the model. */
typedef struct {
    const RunRange *runs; /* ascending */
    int32_t range_count;
    const InitialValue *values; /* in the order to be worked out: constants, then arrays */
    int32_t value_count;
    const InitialEntry *entries; /* by node, then as written */
    int32_t entry_count;
    const Table *pdfs;
    int32_t pdf_count;
    const Table *tables;
    int32_t table_count;
    const FunctionRow *function_rows;
    int32_t function_row_count;
} DataSet;

typedef struct {
    const char *label; /* as written */
    Code value;        /* no attributes and no random functions */
} PlotItem;

typedef struct {
    double length; /* INFINITY: until nothing is left to happen */
    double transient;
    int32_t intervals;
    uint64_t seed;
} RunControl;

/* Instructions with the tables that they index. */
typedef struct {
    const Instruction *instructions;
    const Span *spans; /* one for each instruction */
    int32_t instruction_count;
    const Place *places;
    int32_t place_count;
    const Draw *draws;
    int32_t draw_count;
    const WriteItem *write_items;
} Program;

typedef struct CompileOptions CompileOptions;

typedef struct {
    const Listing *listing;            /* borrowed */
    const char *title, *date, *author; /* empty where not given */

    const Node *nodes; /* in model order */
    int32_t node_count;
    const Resource *resources;
    int32_t resource_count;
    const Variable *variables;
    int32_t variable_count;
    const Family *families;
    int32_t family_count;
    const Scalar *scalars;
    int32_t scalar_count;
    const Array *arrays;
    int32_t array_count;
    const Unit *units;
    int32_t unit_count;
    const char *const *attribute_names; /* NULL for one with no name */
    int32_t attribute_count;
    const StepSchedule *schedules;
    int32_t schedule_count;
    const ContinuousState *states; /* by ascending cell */
    int32_t state_count;
    double tolerance;       /* of the states, as a share */
    const Classes *classes; /* the first splits the report */
    int32_t classes_count;
    Clock clock;
    Periods periods;
    Span periods_span;
    ModelData data;

    Program program;
    const double *cells; /* as a run starts: constants, switches, and zeros */
    int32_t cell_count;
    const Code *functions;

    const DataSet *data_sets; /* at least one, by first run */
    int32_t data_set_count;
    const NamedScenario *scenarios;
    int32_t scenario_count;
    const ModelQuestion *questions;
    int32_t question_count;
    int32_t run_count;
    RunControl control;
    bool traced;
    double trace_from, trace_to;
    const PlotItem *plots;
    int32_t plot_count;
    Code pre_run, post_run;

    const CompileOptions *options; /* a copy of those that it was compiled with */
    Arena arena;
} Model;

#endif
