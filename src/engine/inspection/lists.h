/* The lists inside a run. Each is a copy, to be freed with VECTOR_FREE, but its attributes are
   valid only until the run moves. */
#ifndef SRC_ENGINE_INSPECTION_LISTS_H
#define SRC_ENGINE_INSPECTION_LISTS_H

#include "src/engine/state/watch.h"
#include "src/engine/structures/occasion.h"

typedef struct {
    uint64_t id;
    int32_t node;
    TransactionState state;
    double born, since; /* when it was made, and when it entered the node or was blocked */
    double units;       /* among holders, what it holds */
    const double *attributes;
    double due; /* in a facility with a SHIFT= or failures, its service's end; else INFINITY */
    uint64_t carrier; /* for a member, the outermost group, whose node it shares; else 0 */
    int32_t member_count;
    int32_t server; /* from 1, where servers can fail; else 0 */
    bool is_paused, is_in_overtime;
} TransactionView;

typedef VECTOR(TransactionView) TransactionViews;

/* A queue's from the head, and another node's in order of entry. */
TransactionViews list_node(const Run *run, int32_t index);
/* These three are in the order of their turns in a settling. */
TransactionViews list_ready(const Run *run);
TransactionViews list_blocked(const Run *run);
TransactionViews list_starved(const Run *run); /* with those that ask for a queue's SEIZE= */
/* Those that were granted units of it and have not returned them. A group has its members'. */
TransactionViews list_holders(const Run *run, int32_t resource);
/* Of a group; they may be groups themselves. */
TransactionViews list_members(const Run *run, uint64_t group);
/* Its id is 0 if it is no longer in the model. */
TransactionView inspection_find_transaction(const Run *run, uint64_t id);

typedef struct {
    int32_t resource;
    double units;
} HoldingView;

typedef VECTOR(HoldingView) HoldingViews;

/* All the units that a transaction has, with its members', in model order. */
HoldingViews list_holdings(const Run *run, uint64_t id);

/* A server that is down. */
typedef struct {
    int32_t node, server;
    int32_t crew;    /* a resource, or NO_INDEX */
    bool is_waiting; /* for that */
    double end;      /* INFINITY while it waits */
} RepairView;

typedef VECTOR(RepairView) RepairViews;

RepairViews list_repairs(const Run *run);

typedef struct {
    double time;
    Occasion kind;
    int32_t subject;      /* a node; or the resource, schedule or state of a return, step or flow */
    uint64_t transaction; /* or 0 */
    double units;         /* for EVENT_RETURN */
} CalendarEntry;

typedef VECTOR(CalendarEntry) CalendarEntries;

/* In the order in which they will happen. */
CalendarEntries list_calendar(const Run *run);

#endif
