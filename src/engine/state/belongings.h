/* What only some transactions have: units of resources, members, and a place in a few structures.
 */
#ifndef SRC_ENGINE_STATE_BELONGINGS_H
#define SRC_ENGINE_STATE_BELONGINGS_H

#include "src/engine/state/resource_state.h"

typedef struct Seat Seat;

/* The units of one resource that a transaction has with it. */
typedef struct Possession {
    struct Possession *next;
    ResourceState *resource;
    double held;    /* by SEIZE= */
    double carried; /* acquired in a facility that did not return them */
    int32_t group;  /* of the request that took the first of them */
} Possession;

struct Belongings {
    Transaction *owner;
    Possession *possessions;
    Link members; /* of a group that keeps them */
    int32_t member_count;
    const NodeState *reneged_at; /* or NULL; only noted for one that has possessions */
    Seat *seat;                  /* in a facility that has Servers */
    double timeout;              /* in a queue with TIMEOUT=: when it is up */
    TreeNode rank;               /* in a queue whose PICK= has an index */
};

/* Makes them, if it has none yet. */
static inline Belongings *belongings_of(Run *run, Transaction *transaction)
{
    if (!transaction->has_belongings) {
        transaction->has_belongings = true;
        transaction->belongings = region_take(&run->host.region, sizeof(Belongings));
        *transaction->belongings = (Belongings){.owner = transaction};
        list_init(&transaction->belongings->members);
    }
    return transaction->belongings;
}

/* These three suit any transaction. */
static inline Possession *belongings_possessions(const Transaction *transaction)
{
    return transaction->has_belongings ? transaction->belongings->possessions : NULL;
}

static inline int32_t belongings_member_count(const Transaction *transaction)
{
    return transaction->has_belongings ? transaction->belongings->member_count : 0;
}

static inline Seat *belongings_seat(const Transaction *transaction)
{
    return transaction->has_belongings ? transaction->belongings->seat : NULL;
}

/* NULL if it has none of that resource. */
static inline Possession *belongings_find(const Transaction *transaction,
                                          const ResourceState *resource)
{
    Possession *each = belongings_possessions(transaction);
    while (each && each->resource != resource)
        each = each->next;
    return each;
}

#endif
