/* A node in a run: what it holds, what it counts, and whether it has room. */
#ifndef SRC_ENGINE_STATE_NODE_STATE_H
#define SRC_ENGINE_STATE_NODE_STATE_H

#include "src/engine/state/line.h"
#include "src/engine/state/signal.h"

#include <stdalign.h>

typedef struct Claim Claim;
typedef struct Matcher Matcher;
typedef struct VariableState VariableState;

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

static inline int64_t whole_count(double count)
{
    return count < 0x1p62 ? (int64_t)count : INT64_MAX;
}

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
        int64_t entered, left, lost, terminated;
        double length_area;
    } before; /* this observation */
};

static inline NodeState *node_term(const Run *run)
{
    return &run->nodes[run->model->node_count];
}

ALWAYS_INLINE NodeState *node_of(const Run *run, const Transaction *transaction)
{
    return &run->nodes[transaction->node];
}

ALWAYS_INLINE int64_t node_left(const NodeState *node)
{
    return node->entered - node->length;
}

void node_account_unusual(NodeState *node, double elapsed);

/* Brings the time-weighted figures up to `now`. It comes before any change to what they weigh. */
ALWAYS_INLINE void node_account(NodeState *node, double now)
{
    double elapsed = now - node->since;
    int32_t length = node->length;
    INVARIANT(elapsed >= 0);
    node->since = now;
    if (UNLIKELY(length > node->high || length < node->low || length > node->size ||
                 node->has_idle))
        node_account_unusual(node, elapsed);
    else
        node->area += length * elapsed;
}

ALWAYS_INLINE void node_changed(Run *run, NodeState *node)
{
    if (UNLIKELY(node->is_watched))
        signal_change(run, &node->changed, node->family_changed);
}

ALWAYS_INLINE void node_add(Run *run, NodeState *node, Transaction *transaction)
{
    node_account(node, run->now);
    node->length++;
    node->entered++;
    transaction->node = node->index;
    transaction->since = run->now;
    node_changed(run, node);
}

/* Wakes the first that waits for room there, if there is room. */
void node_offer_room(Run *run, NodeState *node);

/* A facility's partner is not woken here; see node_remove. */
ALWAYS_INLINE void node_drop(Run *run, NodeState *node)
{
    node_account(node, run->now);
    INVARIANT(node->length > 0);
    node->length--;
    node_changed(run, node);
    if (UNLIKELY(node->room_waiters.top))
        node_offer_room(run, node);
}

/* Wakes the queue that feeds a facility, which needs no subscription. */
static inline void node_wake_partner(Run *run, const NodeState *node)
{
    if (node->partner && node->kind == NODE_FACILITY && node->partner->length)
        waiter_wake(run, &node->partner->queue.waiter);
}

static inline void node_remove(Run *run, NodeState *node)
{
    node_drop(run, node);
    node_wake_partner(run, node);
}

/* A queue of capacity 0 that lets transactions through. */
static inline bool node_is_passage(const NodeState *node)
{
    return !node->size && node->kind == NODE_QUEUE && node->queue.passes_to;
}

static inline bool node_has_own_room(const NodeState *node)
{
    return node->length < node->size || (!node->length && node_is_passage(node));
}

/* The node whose lack of room keeps a transaction out of `node`, or NULL if it may enter.
   `leaving` is the facility that the transaction is leaving, or NULL. */
NodeState *node_obstacle(const Run *run, NodeState *node, const NodeState *leaving);

ALWAYS_INLINE bool node_has_room(const Run *run, NodeState *node, const NodeState *leaving)
{
    return node->length + node->claimed < node->size || !node_obstacle(run, node, leaving);
}

ALWAYS_INLINE void waits_add(Waits *waits, double wait)
{
    waits->sum += wait;
    waits->max = waits->max > wait ? waits->max : wait;
    waits->positive_count += wait > 0;
}

/* Over those that left in this observation; NaN if none did. */
double node_mean_wait(const NodeState *queue);

/* The time-weighted figures of this observation, up to now. */
typedef struct {
    double length_area, busy_area, blocked_area, starved_area, capacity_area;
    double high, low; /* NaN if no time has passed */
} Occupancy;

/* The integral of SERVERS alone. */
double node_capacity_area(const Run *run, const NodeState *node);
Occupancy node_occupancy(const Run *run, const NodeState *node);
double node_utilization(const Occupancy *occupancy);
void node_clear(Run *run, NodeState *node);

static inline bool rule_joins(const Rule *rule)
{
    return rule->kind == RULE_ASM || rule->kind == RULE_MAT;
}

#endif
