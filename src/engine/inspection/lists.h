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
} TransactionView;

typedef VECTOR(TransactionView) TransactionViews;

/* A queue's from the head, and another node's in order of entry. */
TransactionViews list_node(const Run *run, int32_t index);
/* These three are in the order of their turns in a settling. */
TransactionViews list_ready(const Run *run);
TransactionViews list_blocked(const Run *run);
TransactionViews list_starved(const Run *run);
/* Those that were granted units of it and have not returned them. */
TransactionViews list_holders(const Run *run, int32_t resource);
/* Its id is 0 if it is no longer in the model. */
TransactionView inspection_find_transaction(const Run *run, uint64_t id);

typedef struct {
    double time;
    Occasion kind;
    int32_t subject;      /* a node; for EVENT_RETURN a resource, and for EVENT_STEP a schedule */
    uint64_t transaction; /* or 0 */
    double units;         /* for EVENT_RETURN */
} CalendarEntry;

typedef VECTOR(CalendarEntry) CalendarEntries;

/* In the order in which they will happen. */
CalendarEntries list_calendar(const Run *run);

#endif
