/* A checked model's nodes, with their branches and rules. */
#ifndef LANG_MODEL_NODE_H
#define LANG_MODEL_NODE_H

#include "lang/model/bytecode.h"
#include "lang/model/data_inputs.h"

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

/* One of SEIZE= or RELEASE=. No list names a resource twice, unless by a computed subscript. */
typedef struct {
    Reference resource;
    Code units; /* absent: SEIZE takes 1, and RELEASE gives back all that are held */
} Holding;

typedef struct {
    const Holding *items;
    int32_t count;
} Holdings;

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

typedef enum {
    MERGE_LAST,
    MERGE_FIRST,
    MERGE_SUM,
    MERGE_PROD,
    MERGE_HI,
    MERGE_LO,
    MERGE_KEEP, /* the first's attributes, and the group carries its members */
} MergeKind;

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

/* Which of a queue's transactions may leave: the head, or any that can. */
typedef enum { PICK_HEAD, PICK_FIRST, PICK_HI, PICK_LO } PickKind;

typedef struct {
    PickKind kind;
    const Code *rank; /* for HI and LO; nothing random */
} Pick;

/* What happens to those in service when the number of servers changes. */
typedef enum { SHIFT_FINISH, SHIFT_RELIEVE, SHIFT_PAUSE } ShiftKind;

/* How each server of a facility fails. No attributes are used. */
typedef struct {
    const Code *life;      /* UPTIME= or WEAR=; NULL if they never fail */
    bool counts_busy_time; /* it is WEAR= */
    const Code *repair;    /* given whenever `life` is */
    const Reference *crew; /* a resource, or NULL */
} Failures;

typedef enum { NODE_SOURCE, NODE_QUEUE, NODE_FACILITY, NODE_AUXILIARY } NodeKind;

/* Absent code, or NULL, stands for the field's default. */
typedef struct {
    const char *name; /* as shown: `LINE`, `MACH(2)` */
    NodeKind kind;
    Span span;           /* of the name */
    Span statement;      /* up to its colon, without its branches */
    const Span *fields;  /* each field's value as written, by its number; empty if left out */
    int32_t family;      /* or NO_INDEX */
    uint64_t stream_key; /* a hash of the name, whatever its case and blanks */

    bool is_addressed; /* code reaches its transactions by position, or changes its discipline */

    Code time;    /* interarrival time, patience, service time or delay (absent for NIL) */
    Code size;    /* capacity or servers */
    Code initial; /* initial contents */
    ResourceUses resources;
    Holdings releases;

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
        /* `rate` or `when` stands in place of `time` and `first_creation`. A rate is what a
           TIME.BASED value may be, and with a peak, which is worked out as a capacity is, it may
           use the clock too. `when` is like a queue's condition, with no transaction. */
        const Code *rate, *peak, *when;
        const Replay *replay; /* this too stands in their place */
    } source;
    struct {
        Code accumulate;
        Merge merge;
        Discipline discipline;
        Reference renege;
        Holdings seizes;
        Pick pick;
        const Code *timeout; /* only with `accumulate` */
    } queue;
    struct {
        Rule input;
        ShiftKind shift;
        Failures failures;
        const Reference *preempted; /* where a victim goes, which may be TERM; NULL: it stays */
        int32_t remaining;          /* the attribute for its unfinished time, or 0 */
        bool is_shared;
    } facility;
    struct {
        bool unpacks;
    } auxiliary;
} Node;

#endif
