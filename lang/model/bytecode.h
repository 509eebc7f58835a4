/*
 * Three-address code over one array of doubles, the cells. Constants, scalars, switches, array
 * elements and temporaries are all cells. Each piece of code has its own temporaries, and none
 * calls itself, so there is no stack.
 */
#ifndef LANG_MODEL_BYTECODE_H
#define LANG_MODEL_BYTECODE_H

#include "lang/model/distributions.h"
#include "lang/model/queries.h"
#include "lang/model/specials.h"
#include "lang/text/listing.h"

#include <stdbool.h>

typedef int32_t Cell;
enum { NO_CELL = -1 };

/* [x] is the value in cell x. Nodes, resources and variables are passed as their index in the
   model, held in a cell: a constant, or the result of OP_MEMBER. Attribute numbers start at 1. */
typedef enum {
    OP_RETURN, /* ends an expression with [b]; a condition gives 1 or 0 */
    OP_END,    /* ends an assignment list */

    OP_MOVE, /* [a] = [b] */
    OP_ADD,  /* [a] = [b] + [c] */
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MOD,
    OP_MATH, /* [a] = MathFunction d of [b] and [c]; c repeats b where it takes one argument */

    OP_JUMP,          /* to instruction a */
    OP_JUMP_IF_EQUAL, /* to instruction a, if [b] = [c] */
    OP_JUMP_IF_UNEQUAL,
    OP_JUMP_IF_LESS,
    OP_JUMP_IF_AT_MOST,
    OP_FOR,  /* [b] is the counter, already set, [c] the limit and [d] the step; to a, if done */
    OP_NEXT, /* the same b, c and d: steps the counter, and goes to a unless done */

    OP_LOAD_ATTRIBUTE,     /* [a] = A(b) */
    OP_STORE_ATTRIBUTE,    /* A(b) = [a] */
    OP_LOAD_ATTRIBUTE_AT,  /* [a] = A([b]) */
    OP_STORE_ATTRIBUTE_AT, /* A([b]) = [a] */
    OP_LOAD_ELEMENT,       /* [a] = array d at [b], [c]; c is NO_CELL with one subscript */
    OP_STORE_ELEMENT,      /* array d at [b], [c] = [a] */
    OP_MEMBER,             /* [a] = the index of member [b] of family d */

    OP_CLOCK,    /* [a] = CUR.TIME */
    OP_TRANSIT,  /* [a] = CUR.TIME - A(b) */
    OP_DRAW,     /* [a] = a sample of the model's draw d */
    OP_LOOK_UP,  /* [a] = TL([b], [c]) */
    OP_FUNCTION, /* [a] = FFUN([b], [c]), or FUN([b]) where c is NO_CELL */
    OP_QUERY,    /* [a] = Query d of [b]; b is NO_CELL for the run's own */
    OP_PEEK,     /* [a] = A([c]) of the transaction at place b */
    OP_LOCATE,   /* [a] = the first position in node [b] whose A([c]) meets `mode`, against [d] */

    OP_ELAPSED, /* [a] = Elapsed d of the transaction in hand */
    /* [a] = 1 if Elapsed d has reached [b], as decimal times go. Else it is 0, and the queue or the
       source whose condition this is must be tried again at that moment. */
    OP_REACHED,
    OP_DECIMAL, /* [a] = [b] as a decimal time, without the noise of rounding */
    /* [a] = 1 if [b] < [c], or with `mode` 1 if [b] <= [c]; else 0. One of them flows, so where
       this code is waited on, or followed, the run must stop at the moment at which that changes.
     */
    OP_CROSSING,
    /* One of these comes before each read or write of a state's cell, to bring it up to date. */
    OP_FLOW,    /* state b */
    OP_FLOW_AT, /* member [b] of array c, whose first is state d; [b] may be out of range */
    OP_MEMBERS, /* [a] = MEMBERS */
    /* [a] = MeasureKind `mode` of node, resource or variable [b], whose SubjectKind is d, over the
       observation so far. If undefined it is 0, or makes a RUN.END value missing. */
    OP_MEASURE,
    OP_PERIOD_MEASURE, /* the same, in period [c], which may not exist */
    OP_CLASS_MEASURE,  /* the same, of class [c], which may not exist */

#define X(NAME, ...) OP_##NAME,
    SPECIAL_ROWS(X)
#undef X
} Opcode;

typedef struct {
    uint16_t op; /* an Opcode */
    uint16_t mode;
    int32_t a, b, c, d;
    bool is_passed_on; /* [a] is a cell of its own, for the one instruction that needs its result */
} Instruction;

/* CUR.TIME, AGE and WAITED. */
typedef enum { SINCE_START, SINCE_CREATION, SINCE_ENTRY } Elapsed;

typedef enum {
    LOCATE_EQUAL,
    LOCATE_UNEQUAL,
    LOCATE_LESS,
    LOCATE_AT_MOST,
    LOCATE_GREATER,
    LOCATE_AT_LEAST,
    LOCATE_HIGHEST, /* these two take no d */
    LOCATE_LOWEST,
} LocateMode;

typedef enum { POSITION_NUMBER, POSITION_LAST, POSITION_ALL, POSITION_BY_DISCIPLINE } PositionKind;

/* `2(Q)`, `LAST(Q)`, `ALL(Q)` or `INS(Q)`. */
typedef struct {
    Cell node;
    PositionKind kind;
    Cell position;
} Place;

enum { MAX_DRAW_PARAMETERS = 3 };

/* One place in the model that samples. */
typedef struct {
    Distribution distribution;
    Cell parameters[MAX_DRAW_PARAMETERS]; /* NO_CELL where unused */
    Cell shared_stream;                   /* the extra argument k, or NO_CELL */
    uint64_t
        stream_key; /* a hash of owner's name, field and rank there: stable under other edits */
} Draw;

typedef struct {
    const char *text; /* or NULL for the number in `value` */
    Cell value;
} WriteItem;

typedef enum {
    READS_CELL,  /* a scalar, a switch, or an element with constant subscripts */
    READS_ARRAY, /* any element */
    READS_NODE,  /* its contents, counts, settings or statistics */
    READS_RESOURCE,
    READS_VARIABLE, /* VAL and the like */
    READS_FAMILY,   /* any member: of nodes, resources or variables */
    READS_UNIT,     /* EOF */
    READS_CLOCK,    /* time-weighted statistics and RUN.LEN too; not OP_AWAIT_CLOCK's test */
} DependencyKind;

typedef struct {
    DependencyKind kind;
    int32_t index;
} Dependency;

/* What some code needs, as a set. */
typedef enum {
    USES_ATTRIBUTES = 1,
    USES_CHANCE = 2,
    USES_CLOCK = 4,     /* other than by a threshold */
    USES_HISTORY = 8,   /* AGE, WAITED or MEMBERS, by a threshold too */
    USES_MEASURES = 16, /* these have no dependencies */
    USES_SCHEDULES = 32,
    USES_WAITED = 64,
    USES_NOW = 128,         /* CUR.TIME, TRANSIT, AGE or WAITED, other than by a threshold */
    USES_RUN = 256,         /* a function of the run's state, or of its tables */
    USES_EXPONENTIAL = 512, /* it draws from EX, or takes the LOG of RND */
    USES_FLOW = 1024,       /* a state, other than within an OP_CROSSING */
    USES_CROSSINGS = 2048,
    USES_FLOW_EQUALITY = 4096, /* `=` or `<>` on what flows, which cannot be located */
    USES_CURVE =
        8192, /* something in it is not affine in the states and the clock, between kinks */
    USES_STATES = USES_FLOW | USES_CROSSINGS | USES_FLOW_EQUALITY,
    USES_TRANSACTION = USES_ATTRIBUTES | USES_HISTORY,
} Uses;

/* A compiled expression, condition or assignment list. A zeroed one is absent. */
typedef struct {
    int32_t start; /* its first instruction; instruction 0 is never used */
    Span span;
    bool is_constant; /* it still has instructions */
    uint16_t uses;    /* a set of Uses, through functions and VAL too */
    double constant;
    /* All the state that the result depends on, through functions and VAL too. */
    const Dependency *reads;
    int32_t read_count;
    /* For lists: the named cells that it may set other than by OP_STORE_ELEMENT. */
    const Cell *writes;
    int32_t write_count;
} Code;

static inline bool code_present(const Code *code)
{
    return code->start != 0;
}

#endif
