/* A node in a run: what it holds, what it counts, and whether it has room. */
#ifndef SRC_ENGINE_STATE_NODE_STATE_H
#define SRC_ENGINE_STATE_NODE_STATE_H

#include "src/engine/state/line.h"
#include "src/engine/state/node_kinds.h"
#include "src/engine/state/signal.h"

#include <stdalign.h>

typedef struct QuickList QuickList;
typedef struct VariableState VariableState;

/* A member of a family, by a subscript that is worked out. */
typedef struct {
    Formula subscript;
    double low, end; /* of those that are good */
    int32_t origin;  /* the node that 0 would give */
    const Family *family;
} ComputedDestination;

/* A branch, as the run takes it. */
typedef struct {
    double threshold;         /* ROUTE_DRAWN: it is taken by a draw below this */
    NodeState *destination;   /* NULL where computed */
    const QuickOp *condition; /* a shortcut, or NULL */
    const Branch *actions;    /* NULL if it does no more than `collects` */
    /* Shortcuts, where it does no more than assign, and collect one variable; or NULL. */
    const QuickList *assignments;
    VariableState *collects;
    ComputedDestination *computed; /* in place of `destination` */
} Exit;

/* The shortcuts that suit a node; see express.c. */
typedef enum {
    ROUTE_GENERAL,
    ROUTE_FORKED, /* all its branches, which are plain and lead to different nodes */
    ROUTE_FIXED,
    ROUTE_SINGLE, /* one branch, to a member of a family that is worked out */
    ROUTE_DRAWN,  /* by constant probabilities */
    ROUTE_TESTED, /* the first that is open, as they are written */
} Route;

typedef enum {
    ENTRY_GENERAL,
    ENTRY_TERM,
    ENTRY_TIMED,    /* a delay, or a service that starts at once */
    ENTRY_FACILITY, /* any other service */
    ENTRY_PASSING,  /* a NIL auxiliary */
    ENTRY_QUEUE,    /* a bare one, with nothing to do on the way to a partner that is ENTRY_TIMED */
    ENTRY_LINE,    /* any other queue that sends its head to its partner as soon as that has room */
    ENTRY_SEIZING, /* the same, but for SEIZE=: it asks as soon as there is room */
    ENTRY_GATE,    /* a bare queue with no partner, and one way out */
} Entry;

/* Added to a node's key, for the streams that belong to no expression. */
enum {
    STREAM_OF_BRANCHES = 1,
    STREAM_OF_OUTPUT,
    STREAM_OF_INPUT,
    STREAM_OF_DISCIPLINE,
    STREAM_OF_ARRIVALS
};

enum { UNLIMITED = INT32_MAX };

static inline int64_t whole_count(double count)
{
    return count < 0x1p62 ? (int64_t)count : INT64_MAX;
}

typedef struct {
    double sum, max;
    int64_t positive_count;
} Waits;

/* A node's figures for one class. */
typedef struct {
    Totals totals;
    double since;
    int32_t length;
} ClassFigures;

/* A node in a run. What most events touch comes first, a cache line for each purpose, and repeats
   what they would otherwise need of the Node. */
struct NodeState {
    alignas(CACHE_LINE) int32_t length;
    int32_t size; /* it has room below this length: mostly its capacity or servers */
    /* Lengths between these are accounted for plainly. The first is no more than `high` or `size`,
       and is -1 while it `has_idle`. */
    int32_t usual_high, low;
    double since, area; /* of the length, or in a facility of the number busy */
    int64_t entered;    /* since the run began */
    Heap room_waiters;
    /* A queue whose only way out is a plain one to a facility, and that facility: each other's. */
    NodeState *partner;
    int32_t index;
    uint8_t route, entry; /* a Route and an Entry */
    bool is_watched;      /* something depends on its state */
    bool has_idle;        /* it holds blocked or starved transactions, or has Servers */

    Waits waits;
    Line line;

    Formula time;

    Exit *exits;
    int64_t ended;   /* sent along a branch to TERM, since the run began */
    double age_sum;  /* of those of this observation */
    Stream drawing;  /* for P-branches */
    int32_t claimed; /* by the branches chosen so far in a departure */
    uint8_t kind;    /* a NodeKind */
    bool is_express; /* its events may take the shortcuts */
    bool has_time : 1, has_resources : 1, has_releases : 1, has_servers : 1, unpacks : 1;
    bool keeps_line : 1;    /* a facility does only if it needs to */
    bool stops_service : 1; /* a facility has more to do than let go, when a service ends */
    bool gives_back : 1;    /* its fields return or release units as a transaction leaves */

    int32_t high; /* like `low`, of the lengths that lasted, in this observation */
    union {
        SourceState source;
        QueueState queue;
        FacilityState facility;
    };

    Signal changed, *family_changed;
    const Node *declared; /* NULL for TERM */
    bool is_sized, follows_schedule;
    unsigned branch_kinds; /* a bit for each BranchKind that it has */
    double exact_size;     /* capacity or servers */
    double sized_at;
    int32_t last_output;
    Stream *selecting;      /* for RAN */
    uint64_t awaited_in;    /* the last search of a queue that subscribed to its room */
    ClassFigures *by_class; /* or NULL */
    int32_t taken_high,
        taken_low; /* the extremes that an onlooker has taken from `high` and `low` */
    int64_t lost;
    int64_t dismissed; /* reneged or preempted, for TERM */
    struct {
        int64_t entered, left, lost, ended;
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

/* The nodes that an exit may lead to stand together; gives how many there are. */
static inline int32_t exit_reach(const Run *run, const Exit *exit, NodeState **first)
{
    *first = exit->destination ? exit->destination : &run->nodes[exit->computed->family->first];
    return exit->destination ? 1 : exit->computed->family->count;
}

ALWAYS_INLINE int64_t node_left(const NodeState *node)
{
    return node->entered - node->length;
}

ALWAYS_INLINE int32_t node_usual_high(const NodeState *node)
{
    return node->has_idle ? -1 : node->high < node->size ? node->high : node->size;
}

/* Begins its extremes again. */
static inline void node_forget_extremes(NodeState *node)
{
    node->high = node->usual_high = -1;
    node->low = UNLIMITED;
}

void node_account_unusual(NodeState *node, double elapsed);

/* Brings the time-weighted figures up to `now`. It comes before any change to what they weigh. */
ALWAYS_INLINE void node_account(NodeState *node, double now)
{
    double elapsed = now - node->since;
    int32_t length = node->length;
    INVARIANT(elapsed >= 0);
    INVARIANT(node->usual_high <= node_usual_high(node));
    node->since = now;
    if (UNLIKELY(length > node->usual_high || length < node->low))
        node_account_unusual(node, elapsed);
    else
        node->area += length * elapsed;
}

ALWAYS_INLINE void node_changed(Run *run, NodeState *node)
{
    if (UNLIKELY(node->is_watched))
        signal_change(run, &node->changed, node->family_changed);
}

/* For a node whose figures are up to date. */
ALWAYS_INLINE void node_add_at_once(Run *run, NodeState *node, Transaction *transaction)
{
    INVARIANT(node->since == run->now);
    node->length++;
    node->entered++;
    transaction->node = node->index;
    transaction->since = run->now;
    node_changed(run, node);
}

ALWAYS_INLINE void node_add(Run *run, NodeState *node, Transaction *transaction)
{
    node_account(node, run->now);
    node_add_at_once(run, node, transaction);
}

/* Wakes the first that waits for room there, if there is room. */
void node_offer_room(Run *run, NodeState *node);

/* Likewise. A facility's partner is not woken here; see node_remove. */
ALWAYS_INLINE void node_drop_at_once(Run *run, NodeState *node)
{
    INVARIANT(node->since == run->now && node->length > 0);
    node->length--;
    node_changed(run, node);
    if (UNLIKELY(node->room_waiters.top))
        node_offer_room(run, node);
}

ALWAYS_INLINE void node_drop(Run *run, NodeState *node)
{
    node_account(node, run->now);
    node_drop_at_once(run, node);
}

/* Wakes the queue that feeds a facility, which needs no subscription. */
static inline void node_wake_partner(Run *run, const NodeState *node)
{
    if (node->partner && node->kind == NODE_FACILITY && node->partner->length)
        waiter_wake(run, &node->partner->queue.listener.waiter);
}

static inline void node_remove(Run *run, NodeState *node)
{
    node_drop(run, node);
    node_wake_partner(run, node);
}

static inline bool node_draws_branches(const NodeState *node)
{
    return node->branch_kinds >> BRANCH_PROBABILISTIC & 1U;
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
   `leaving` is the transaction if it is leaving a facility, and else NULL. */
NodeState *node_obstacle(const Run *run, NodeState *node, const Transaction *leaving);

ALWAYS_INLINE bool node_has_room(const Run *run, NodeState *node, const Transaction *leaving)
{
    return node->length + node->claimed < node->size || !node_obstacle(run, node, leaving);
}

ALWAYS_INLINE void waits_add(Waits *waits, double wait)
{
    waits->sum += wait;
    waits->max = waits->max > wait ? waits->max : wait;
    waits->positive_count += wait > 0;
}

static inline bool rule_joins(const Rule *rule)
{
    return rule->kind == RULE_ASM || rule->kind == RULE_MAT;
}

#endif
