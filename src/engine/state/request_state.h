/* A request for resources, and its claim on each. */
#ifndef SRC_ENGINE_STATE_REQUEST_STATE_H
#define SRC_ENGINE_STATE_REQUEST_STATE_H

#include "src/engine/structures/heap.h"
#include "src/engine/structures/list.h"
#include "src/engine/structures/tree.h"

typedef struct Claim Claim;
typedef struct Request Request;
typedef struct ResourceState ResourceState;
typedef struct Transaction Transaction;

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

#endif
