/* What a source, a queue and a facility each keep in a run, beyond what all nodes do. */
#ifndef SRC_ENGINE_STATE_NODE_KINDS_H
#define SRC_ENGINE_STATE_NODE_KINDS_H

#include "src/engine/state/totals.h"
#include "src/engine/state/waiter.h"
#include "src/engine/structures/tree.h"
#include "src/random/stream.h"

typedef struct Claim Claim;
typedef struct Matcher Matcher;
typedef struct NodeState NodeState;
typedef struct Request Request;
typedef struct ResourceState ResourceState;
typedef struct Servers Servers;

/* What times a source's creations. */
typedef enum { TIMED_BY_GAPS, TIMED_BY_RATE, TIMED_BY_CONDITION, TIMED_BY_REPLAY } Timing;

typedef struct {
    Timer timer;
    NodeState
        *feeds; /* a shortcut: the ENTRY_QUEUE to which it sends all, unwatched and as they are */
    int64_t creations_left;
    double last_time; /* no creation comes after it */
    int32_t mark;
    uint8_t timing; /* a Timing */
    bool is_suspended;
    bool was_true; /* WHEN= */
    /* RATE=: the next comes when the rate's integral from `since` reaches `effort`. */
    double rate, effort, since;
    Stream stream;
    Listener listener;
    NodeState *next_by_rate;
    size_t next_row;   /* REPLAY= */
    int64_t zero_gaps; /* in a row, at the time below */
    double stuck_at;
} SourceState;

/* It has no limit on its creations, and at least so many gaps of 0 have just followed each other.
 */
static inline bool source_is_stuck(const SourceState *source, double now, int64_t gaps)
{
    return source->zero_gaps >= gaps && source->stuck_at == now &&
           source->creations_left > INT64_MAX / 2;
}

/* The claims that a node's requests make. */
typedef struct {
    Claim *fixed; /* a shortcut, where every request is the same: room for the first one's */
    int32_t count;
    bool are_known;  /* `fixed` has been filled; the rest are false until then */
    bool are_prompt; /* units that are free can be had at once */
    bool come_back;  /* all the units, at once, as the service ends */
    bool are_simple; /* as nodes/simple_request.h needs */
} Needs;

typedef struct {
    Listener listener;
    int32_t accumulate;
    Discipline discipline;

    NodeState *passes_to; /* its single plain exit, which it needs to have a capacity of 0 */
    NodeState *sends_to;  /* a shortcut: its only destination, if it sends just its head */
    NodeState *joins_at;  /* a shortcut: the ASM or MAT that is all its queues' only way out */
    bool is_bare;         /* a shortcut: first in, first out, one by one, and no more to it */
    bool seizes_barely;   /* a shortcut: the same, but for SEIZE= */
    bool is_listed;       /* by an input rule */
    bool is_joined;       /* by ASM or MAT */
    bool keeps, times_out, picks, seizes;
    bool has_extras;       /* any of those four, RELEASE=, or figures by period or class */
    bool treats_all_alike; /* a shortcut: its exits are open to all or to none */
    int32_t backlog;       /* how many at the end are not in place; see nodes/backlog.h */
    double cut;
    Stream *placing; /* for RAN */
    int64_t reneged;

    Needs needs;
    Request *asking;     /* the one request that stands for the queue, or NULL */
    double *least_needs; /* a shortcut: for each claim, the least since the queue was empty */
    bool is_ranked;      /* a shortcut: PICK= looks at attributes alone, and `ranks` has them */
    BTree ranks;
} QueueState;

typedef struct {
    int32_t blocked, starved;
    double blocked_area, starved_area;
    Needs needs;
    ResourceState
        *releases;     /* a shortcut: RELEASE= names all of just this, which none may preempt */
    Servers *servers;  /* or NULL */
    Capacity capacity; /* of SERVERS */
    double capacity_since;
    double excess_area; /* of those that take up a server beyond SERVERS */
    double paused_area, down_area;
    double waste_area; /* of those inside that are not busy, blocked or starved */
    int64_t failures;
    int32_t last_input;
    Stream *input_stream; /* for RAN */
    Matcher *matcher;
    NodeState *first_joined; /* in model order, of the queues whose `joins_at` this is */
    /* Since the run began: the waits for a first grant that took time. */
    double starving_time;
    int64_t starvings;
} FacilityState;

#endif
