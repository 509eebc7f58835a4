/* The state of a run: the Run and what lies in its region. Only the engine includes this. */
#ifndef SRC_ENGINE_STATE_RUN_STATE_H
#define SRC_ENGINE_STATE_RUN_STATE_H

#include "src/engine/state/watch.h"
#include "src/engine/structures/calendar.h"
#include "src/engine/structures/heap.h"
#include "src/engine/structures/list.h"
#include "src/engine/structures/tree.h"
#include "src/random/stream.h"
#include "src/stats/quantiles.h"
#include "src/stats/tally.h"

#include <setjmp.h>
#include <stdalign.h>

typedef struct NodeState NodeState;
typedef struct VariableState VariableState;
typedef struct ResourceState ResourceState;
typedef struct Request Request;
typedef struct Matcher Matcher;
typedef struct MatchEntry MatchEntry;
typedef struct Subscription Subscription;
typedef struct Dependent Dependent;
typedef struct CellWatch CellWatch;
typedef struct SharedStream SharedStream;
typedef struct Claim Claim;
typedef struct Footprint Footprint;

/* Transactions. */

enum { NOT_DRAWN = -2, NONE_DRAWN = -1 };

/* Units that a transaction took away from a facility, and has not returned itself. */
typedef struct Possession {
    struct Possession *next;
    ResourceState *resource;
    double units;
    uint64_t owner; /* it may be left from an earlier transaction in the same place */
} Possession;

/* What every move touches stands together, at the end. */
typedef struct {
    Possession *possessions;
    double born;
    uint64_t id;
    TreeNode rank; /* while its line has an index */
    union {
        Request *request;    /* in a facility that uses resources, until its service is over */
        MatchEntry *matches; /* in a queue under MAT */
        int64_t drawn;       /* in a queue with P-branches: 0, or the branch less NOT_DRAWN */
    };
    Timer timer;
    Link link;    /* in its node's line, among the ready, or among the unused */
    double since; /* when it entered its node */
    int32_t node;
    TransactionState state;
    double attributes[];
} Transaction;

typedef struct Slab {
    struct Slab *older;
    size_t used, capacity;
    unsigned char *bytes;
} Slab;

/* The transactions of a queue, or those in a facility whose service is not over, in order. */
typedef struct {
    Link items;
    int32_t count;
    Discipline indexed_by;
    BTree index; /* only while the line is long and is reached by rank or position */
} Line;

/* Waiting for a change. */

typedef struct {
    Heap waiters;          /* of subscriptions */
    Dependent *dependents; /* TIME.BASED variables */
} Signal;

/* A blocked transaction or a queue. Its key is its turn in steps 2 and 3 of a settling. */
typedef struct {
    HeapItem turn;
    Subscription *subscriptions;
    NodeState *offered_by; /* woken for room there, which it must pass on if it leaves any */
    bool is_due;           /* on the agenda */
} Waiter;

/* What a departure knows of each branch: its destination, or one of these. */
enum { OPTION_UNKNOWN = -1, OPTION_INELIGIBLE = -2 };

typedef struct {
    Waiter waiter;
    Link link; /* among the run's blocked, the longest blocked first */
    Transaction *transaction;
    double since;
    int32_t options[]; /* for each branch, a node or OPTION_INELIGIBLE */
} Blockage;

/* Nodes. */

typedef enum { FORM_CODE, FORM_CELL, FORM_TRANSIT, FORM_EXPONENTIAL, FORM_UNIFORM } Form;

/* An expression, with what it takes to work out the commonest ones without the interpreter. */
typedef struct {
    Form form;
    int32_t attribute; /* from 0 */
    const double *first, *second;
    Stream stream;
    const Code *code;
} Formula;

/* A branch, as the run takes it. */
typedef struct {
    double threshold;        /* ROUTE_DRAWN: it is taken by a draw below this */
    NodeState *destination;  /* NULL where computed */
    VariableState *collects; /* where collecting that one variable is all that it does */
    const Branch *actions;   /* NULL if it does nothing, or only `collects` */
    Formula *subscript;
    const Family *family;
} Exit;

/* The shortcuts that suit a node; see express.c. */
typedef enum { ROUTE_GENERAL, ROUTE_SINGLE, ROUTE_DRAWN } Route;
typedef enum { ENTRY_GENERAL, ENTRY_TERM, ENTRY_QUEUE, ENTRY_TIMED, ENTRY_PASSING } Entry;

enum { UNLIMITED = INT32_MAX };

typedef struct {
    Timer timer;
    int64_t creations_left;
    double last_time; /* no creation comes after it */
    int32_t mark;
    bool is_suspended;
} SourceState;

typedef struct {
    double sum, max;
    int64_t positive_count;
} Waits;

typedef struct {
    Waiter waiter;
    Timer visit;
    int32_t accumulate;
    Discipline discipline;
    int32_t read_count;
    Signal **reads;
    NodeState *passes_to; /* its single plain exit, which it needs to have a capacity of 0 */
    NodeState *sends_to;  /* a shortcut: its only destination, if no rule lists it */
    int32_t condition;    /* where the code of that branch's condition starts, or 0 */
    bool is_listed;       /* by an input rule */
    bool is_joined;       /* by ASM or MAT */
    Stream placing;       /* for RAN */
    int64_t reneged;
} QueueState;

typedef struct {
    int32_t blocked, starved;
    double blocked_area, starved_area;
    Claim *fixed_claims; /* where every request is the same, room for the first one's */
    int32_t claim_count;
    bool has_fixed_claims;
    double capacity_area, capacity_since; /* of SERVERS */
    double excess_area;                   /* of LEN above SERVERS */
    int32_t last_input;
    Stream input_stream;
    Matcher *matcher;
} FacilityState;

/* A node in a run. What most events touch comes first, a cache line for each purpose, and repeats
   what they would otherwise need of the Node. */
struct NodeState {
    alignas(CACHE_LINE) int32_t length;
    int32_t size;       /* capacity or servers */
    int32_t high, low;  /* of the lengths that lasted, in this observation */
    double since, area; /* of the length, or in a facility of the number busy */
    int64_t entered;    /* since the run began */
    Heap room_waiters;
    /* A queue whose only way out is a plain one to a facility, and that facility: each other's. */
    NodeState *partner;
    int32_t index;
    uint8_t route, entry; /* a Route and an Entry */
    bool is_watched;      /* something depends on its state */
    bool has_idle;        /* it holds blocked or starved transactions */

    Waits waits;
    Line line;

    Formula time;

    Exit *exits;
    int64_t terminated; /* sent to TERM */
    Stream drawing;     /* for P-branches */
    int32_t branch_count;
    int32_t claimed; /* by the branches chosen so far in a departure */
    NodeKind kind;
    uint8_t choosing; /* the Route that its branches allow, whatever else it does */
    bool has_time, has_resources;
    bool keeps_line; /* a facility does only if it needs to */

    union {
        SourceState source;
        QueueState queue;
        FacilityState facility;
    };

    Signal changed, *family_changed;
    const Node *declared; /* NULL for TERM */
    bool is_sized;
    unsigned branch_kinds; /* a bit for each BranchKind that it has */
    double exact_size;
    int32_t last_output;
    Stream selecting;
    int64_t lost;
    struct {
        int64_t entered, left, lost;
        double length_area;
    } before; /* this observation */
};

/* Variables. */

struct VariableState {
    Tally tally;
    Quantiles quantiles;
    double last;   /* the value last collected, or the one that has held since `since` */
    double *cells; /* of its histogram, or NULL */
    bool is_watched, is_stale;
    ObservedKind observed;
    Formula value;
    const Variable *declared;
    double since; /* of BET.ARVL: NaN until the first collection */
    Signal changed, *family_changed;
    VariableState *next_stale;
    double earlier_sum, earlier_weight; /* before this observation */
};

/* Resources. */

/* One of the priority groups of a resource that some facility may preempt. */
typedef struct {
    Link holders; /* busy claims, the latest started last */
    double held;
    BTree parked; /* as a resource's, of requests that would be short even after preempting */
} PriorityGroup;

struct ResourceState {
    double level, in_use;
    double since, level_area, in_use_area;
    int64_t request_count;
    PriorityGroup *groups; /* NULL if none may preempt */
    bool is_strict, is_sized, may_grant;
    BTree parked;    /* requests that found it short, the best last */
    Link contenders; /* claims of other waiting requests that may preempt */
    ResourceState *next_to_grant;
    Signal changed, *family_changed;
    Heap strict_order;
    int64_t preemptions;
    const Resource *declared;
};

struct Claim {
    ResourceState *resource;
    Request *request;
    double acquired, arrival_time, returned, return_time;
    int32_t group;
    bool preempts;
    HeapItem strict_turn;
    Link link; /* among holders or contenders */
};

typedef enum {
    REQUEST_DUE, /* to be tried */
    REQUEST_PARKED,
    REQUEST_CONTENDING,
    REQUEST_BEHIND, /* another, for a STRICT resource */
    REQUEST_IN_TRANSIT,
    REQUEST_IN_SERVICE,
} RequestState;

/* A transaction's use of resources in one facility. */
struct Request {
    HeapItem turn; /* best group, then age */
    TreeNode parking;
    BTree *parked_in;
    ResourceState *offered_by;
    Transaction *transaction;
    RequestState state;
    double service_time; /* still to come, when it is not in service */
    double service_end;
    Request *next_victim;
    ResourceState *taken_for; /* as a victim */
    int32_t claim_count;
    Claim claims[];
};

/* Units on their way back. */
typedef struct {
    Timer timer;
    ResourceState *resource;
    double amount;
} Return;

/* An array's bounds, in the form that makes checking a subscript quick. */
typedef struct {
    double low, row_end, column_end;
    int32_t origin; /* the cell that subscripts of 0 would give */
    int32_t columns;
} ArrayShape;

/* The run. */

/* What lasts from one start to the next. */
typedef struct {
    Region region;
    jmp_buf *escape, outermost;
    Watcher *watcher;
    Diagnostic error;
    char *message; /* the message of the last error, which may have been an onlooker's */
    char *failure; /* that of the one that ended the run */
    Span message_span;
    double *values, *histogram_cells;
} RunHost;

struct Run {
    double now;
    double horizon;        /* the end of the transient period or of this observation */
    int64_t steps_left;    /* at this instant */
    int64_t steps_allowed; /* at each instant */
    uint64_t event_count, transaction_count;
    uint64_t next_pace_check; /* an event count */
    double clock_at_pace_check;
    bool is_unsettled; /* something may be able to move */
    bool is_attentive; /* something must be done before the next event */
    bool is_stopping, is_starting, has_saved;
    bool is_peeking; /* evaluating for an onlooker, so nothing may change */
    bool statistics_were_cleared;
    int32_t attribute_count;
    Link *unused;
    double *cells;
    NodeState *nodes;    /* the nodes, then TERM */
    NodeState *creating; /* the source whose creation is under way */
    int64_t left_to_create;
    Footprint *footprints;  /* of each node, in a large model */
    size_t footprint_bytes; /* how much of one is used, on average */
    bool *is_passing;       /* with them: whether it is a NIL auxiliary */
    Calendar calendar;

    Link ready, blocked;
    Heap agenda;         /* of waiters that may be able to move */
    uint64_t wait_count; /* orders blockages, and requests */
    ResourceState *resources, *resources_to_grant;
    Heap due_requests;
    VariableState *variables, *stale_variables;

    Signal clock_changed, *family_signals, *unit_signals;
    CellWatch **cell_watches;
    Cell watched_cell_limit;
    double earliest_threshold; /* that the conditions just tried are waiting for */

    ArrayShape *array_shapes;
    Stream *streams; /* one for each draw */
    SharedStream **shared_streams;
    size_t *rows_read;
    uint64_t lines_written;

    /* Working space. */
    double *nobody, *saved_attributes, *merged;
    int32_t *options, *chosen, *open_candidates, *rivals;
    Transaction **copies;

    Slab *slab;
    int64_t transactions_made;
    Notice *notices;
    size_t notice_count, notice_capacity;

    RunSetup setup;
    RunStatus status;
    int32_t interval; /* 0 in the transient period */
    double interval_start;
    double divided_from; /* the observations from `divided_interval` on share the time after it */
    int32_t divided_interval;

    const Model *model;
    const MeasureLayout *layout;
    RunHost host;
};

static inline Stream run_stream(const Run *run, uint64_t key)
{
    return stream_seeded(run->setup.control.seed, (uint64_t)run->setup.replication, key);
}

/* The mean of something whose integral over this observation is `area`; NaN if no time has passed.
 */
static inline double per_time(const Run *run, double area)
{
    return run->now > run->interval_start ? area / (run->now - run->interval_start) : NAN;
}

static inline size_t rows_of_unit(const Run *run, int32_t unit)
{
    return run->setup.inputs && run->setup.inputs[unit] ? data_file_rows(run->setup.inputs[unit])
                                                        : 0;
}

#endif
