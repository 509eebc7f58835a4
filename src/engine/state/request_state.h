/* A request for resources, and its claim on each. */
#ifndef SRC_ENGINE_STATE_REQUEST_STATE_H
#define SRC_ENGINE_STATE_REQUEST_STATE_H

#include "src/engine/state/resource_state.h"

typedef struct Claim Claim;
typedef struct Request Request;

typedef struct Server Server;
typedef struct Transaction Transaction;
typedef struct NodeState NodeState;

/* A turn has its group above these, which hold its age. */
enum { AGE_BITS = 44 };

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
    REQUEST_DORMANT,  /* in a queue, for which it does not stand at present */
    REQUEST_DUE,      /* to be tried */
    REQUEST_IN_ORDER, /* among its resource's `waiting` */
    REQUEST_PARKED,
    REQUEST_CONTENDING,
    REQUEST_BEHIND, /* another, for a STRICT resource */
    REQUEST_IN_TRANSIT,
    REQUEST_IN_SERVICE,
} RequestState;

typedef enum { REQUEST_FOR_SERVICE, REQUEST_FOR_SEIZE, REQUEST_FOR_REPAIR } RequestPurpose;

struct Request {
    HeapItem turn; /* best group, then age */
    TreeNode parking;
    const Claim *parked_for; /* at its resource, or in its group there if it may preempt */
    ResourceState *offered_by;
    NodeState *node;
    Transaction *transaction; /* NULL for a repair */
    union {
        Server *server; /* for a repair */
        int64_t drawn;  /* for SEIZE=, in place of the transaction's own */
    };
    double since;
    double service_time; /* or a repair's; still to come, when it is not under way */
    double service_end;
    Request *next_victim;
    ResourceState *taken_for; /* as a victim */
    RequestState state;
    RequestPurpose purpose;
    int32_t claim_count;
    Claim *claims_end;
    bool is_simple; /* see nodes/simple_request.h */
    bool was_refused, was_granted, is_preemptible;
    Claim claims[];
};

static inline size_t request_bytes(int32_t claim_count)
{
    return sizeof(Request) + (size_t)claim_count * sizeof(Claim);
}

/* The claims that acquire something. */
#define FOR_EACH_NEED(claim, request)                                                     \
    for (Claim * (claim) = (request)->claims; (claim) < (request)->claims_end; (claim)++) \
        if ((claim)->acquired > 0)

static inline void request_count_claims(Request *request, int32_t count)
{
    request->claim_count = count;
    request->claims_end = request->claims + count;
}

static inline bool request_claim_is_short(const Claim *claim, double available)
{
    return claim->acquired > available + UNIT_TOLERANCE;
}

/* The units that the claim could have, by preempting if it may. */
static inline double request_claim_reach(const Claim *claim)
{
    return claim->preempts ? resource_within_reach(claim->resource, claim->group)
                           : claim->resource->level;
}

#endif
