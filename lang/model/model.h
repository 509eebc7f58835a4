/*
 * A checked model: read-only, and shared between threads. PROCs and families are expanded, so every
 * member is a node, variable or resource of its own, with INDX folded into its own code. Defaults
 * are made explicit: every node has at least one branch.
 */
#ifndef LANG_MODEL_MODEL_H
#define LANG_MODEL_MODEL_H

#include "lang/base/arena.h"
#include "lang/model/bytecode.h"

enum { NO_INDEX = -1, NODE_TERM = -2 };

typedef enum { FAMILY_OF_NODES, FAMILY_OF_RESOURCES, FAMILY_OF_VARIABLES } FamilyKind;

/* Members `low` to `low + count - 1` stand together, from index `first`. */
typedef struct {
    const char *name;
    FamilyKind kind;
    int32_t first, low, count;
} Family;

/* A node, resource or variable, perhaps picked from a family by a computed subscript. */
typedef struct {
    int32_t index;  /* NO_INDEX where computed; a destination may be NODE_TERM */
    int32_t family; /* where computed */
    Code subscript;
    Span span;
} Reference;

/* `R(a,b,c,d)`. Outside a facility only the last two can be present. */
typedef struct {
    Reference resource;
    Code acquired;     /* absent: 1 in a facility */
    Code arrival_time; /* absent: 0 */
    Code returned;     /* absent: as many as acquired in a facility, 1 elsewhere */
    Code return_time;  /* absent: 0 */
} ResourceUse;

typedef struct {
    const ResourceUse *items;
    int32_t count;
} ResourceUses;

/* In the order in which a departure chooses. */
typedef enum {
    BRANCH_ALWAYS,
    BRANCH_SELECT,
    BRANCH_CONDITIONAL,
    BRANCH_PROBABILISTIC,
    BRANCH_DEPENDENT,
    BRANCH_EXCLUSIVE,
    BRANCH_LAST_CHOICE,
} BranchKind;

typedef struct {
    BranchKind kind;
    Reference destination;
    Code condition; /* a P-branch's probability */
    Code assignments;
    const Reference *collected; /* OBS.BASED variables */
    int32_t collected_count;
    ResourceUses returns;
    Span span; /* the node's own, for a branch that is only implied */
} Branch;

typedef enum {
    RULE_NONE,
    RULE_POR,
    RULE_ROT,
    RULE_RAN,
    RULE_HBC,
    RULE_LBC,
    RULE_HIC,
    RULE_LIC,
    RULE_HFW,
    RULE_LFW,
    RULE_ASM,
    RULE_MAT,
} RuleKind;

typedef enum { MERGE_LAST, MERGE_FIRST, MERGE_SUM, MERGE_PROD, MERGE_HI, MERGE_LO } MergeKind;

/* How several transactions' attributes become one's. */
typedef struct {
    MergeKind kind;
    int32_t attribute; /* from 1, for HI and LO */
} Merge;

/* One entry of a rule's list. In `Q1+F1`, F1 is a companion. */
typedef struct {
    int32_t index; /* of an output rule: a branch of the node; of an input rule: a queue */
    const Reference *companions;
    int32_t companion_count;
} Candidate;

typedef struct {
    RuleKind kind;
    const Candidate *candidates;
    int32_t count;
    Merge merge;             /* ASM */
    int32_t match_attribute; /* MAT; from 1 */
} Rule;

typedef enum {
    DISCIPLINE_FIFO,
    DISCIPLINE_LIFO,
    DISCIPLINE_RAN,
    DISCIPLINE_HI,
    DISCIPLINE_LO,
} DisciplineKind;

typedef struct {
    DisciplineKind kind;
    int32_t attribute; /* from 1, for HI and LO */
} Discipline;

typedef enum { NODE_SOURCE, NODE_QUEUE, NODE_FACILITY, NODE_AUXILIARY } NodeKind;

/* Absent code stands for the field's default. */
typedef struct {
    const char *name; /* as shown: `LINE`, `MACH(2)` */
    NodeKind kind;
    Span span;           /* of the name */
    Span statement;      /* up to its colon, without its branches */
    int32_t family;      /* or NO_INDEX */
    uint64_t stream_key; /* a hash of the name, whatever its case and blanks */

    bool is_addressed; /* code reaches its transactions by position, or changes its discipline */

    Code time;    /* interarrival time, patience, service time or delay (absent for NIL) */
    Code size;    /* capacity or servers */
    Code initial; /* initial contents */
    ResourceUses resources;

    /* In the order written: those that the output rule implies, the transfer field, then `*B`. A
       queue that only input rules lead on has an always branch to its one facility, or S-branches
       under POR to several. */
    const Branch *branches;
    int32_t branch_count;
    int32_t conditional_limit; /* the k of its conditional branches */
    Rule output;               /* lists every S-branch; RULE_NONE where there is none */

    struct {
        Code first_creation, mult, limit;
        int32_t mark;
    } source;
    struct {
        Code accumulate;
        Merge merge;
        Discipline discipline;
        Reference renege;
    } queue;
    struct {
        Rule input;
    } facility;
} Node;

typedef struct {
    int32_t facility;
    int32_t group; /* from 0, the best */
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
} Variable;

/* A scalar or a single switch. */
typedef struct {
    const char *name;
    Span span;
    Cell cell;
    bool is_switch;
    bool is_fixed; /* a size, a table or a control statement was made from it: it cannot be set */
} Scalar;

/* An array, row by row, or a family of switches. Only the latter has a `low` other than 1. */
typedef struct {
    const char *name;
    Span span;
    Cell first;
    int32_t low, rows, columns; /* no columns: one subscript */
    bool is_switch;
} Array;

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

typedef struct Symbols Symbols;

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

    Program program;
    const double *cells; /* as a run starts: constants, switches, and zeros */
    int32_t cell_count;
    const Code *functions;

    const DataSet *data_sets; /* at least one, by first run */
    int32_t data_set_count;
    int32_t run_count;
    RunControl control;
    bool traced;
    double trace_from, trace_to;
    const PlotItem *plots;
    int32_t plot_count;
    Code pre_run, post_run;

    const Symbols *symbols; /* for look-ups by name */
    Arena arena;
} Model;

#endif
