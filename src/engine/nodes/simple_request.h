/*
 * A shortcut for the commonest request: one claim, on a resource that has a common need, for units
 * that take no time to come or go and are all returned. Each function here does what its namesake
 * in request.h or grant.h would, so the two may be mixed.
 */
#ifndef SRC_ENGINE_NODES_SIMPLE_REQUEST_H
#define SRC_ENGINE_NODES_SIMPLE_REQUEST_H

#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/possession.h"
#include "src/engine/nodes/request.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/nodes/service.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/times.h"

/* It is dormant. */
ALWAYS_INLINE Request *simple_request_new(Run *run, NodeState *node, const Needs *needs,
                                          RequestPurpose purpose, Transaction *transaction)
{
    Request *request = transaction->request = request_new(run, node, purpose, 1, transaction);
    request->is_simple = true;
    request_count_claims(request, 1);
    memcpy(request->claims, needs->fixed, offsetof(Claim, strict_turn));
    request->claims->request = request;
    request->turn.key = (uint64_t)needs->fixed->group << AGE_BITS | ++run->wait_count;
    return request;
}

ALWAYS_INLINE void simple_request_wait(Run *run, Request *request)
{
    ResourceState *resource = request->claims->resource;
    request->state = REQUEST_IN_ORDER;
    heap_insert(&resource->waiting, &request->turn);
    resource->request_count++;
    resource_may_grant(run, resource);
}

/* It must then starve, or be met. */
ALWAYS_INLINE Request *simple_request_for_service(Run *run, NodeState *facility,
                                                  Transaction *transaction, double service_time)
{
    Request *request = simple_request_new(run, facility, &facility->facility.needs,
                                          REQUEST_FOR_SERVICE, transaction);
    request->service_time = service_time;
    return request;
}

ALWAYS_INLINE void simple_request_starve(Run *run, Request *request)
{
    NodeState *facility = request->node;
    request->transaction->state = TRANSACTION_STARVED;
    facility->facility.starved++;
    facility->has_idle = true;
    facility->usual_high = -1;
    simple_request_wait(run, request);
}

ALWAYS_INLINE void simple_request_acquire(Run *run, ResourceState *resource, Request *request)
{
    request->was_granted = true;
    resource_count_wait(run, resource, request->since);
    resource_acquire(run, resource, resource->common_need);
}

/* For the first of the resource's `waiting`, when there are units enough. Nobody may be watching.
 */
ALWAYS_INLINE void simple_request_take_units(Run *run, ResourceState *resource, Request *request)
{
    heap_remove(&resource->waiting, &request->turn);
    resource->request_count--;
    simple_request_acquire(run, resource, request);
}

ALWAYS_INLINE void simple_request_start(Run *run, Request *request)
{
    request->state = REQUEST_IN_SERVICE;
    request->service_end = time_after(run->grid, run->now, request->service_time);
    service_schedule(run, request->transaction, request->service_end);
}

/* For a new one whose units are free, when no other could be granted first. */
ALWAYS_INLINE void simple_request_meet(Run *run, Request *request)
{
    simple_request_acquire(run, request->claims->resource, request);
    simple_request_start(run, request);
}

ALWAYS_INLINE void simple_request_serve(Run *run, Request *request)
{
    facility_count_starving(request->node, run->now - request->since);
    facility_count_idle(run, request->node, 0, -1);
    simple_request_start(run, request);
}

/* As possession_hold, for its claim. */
ALWAYS_INLINE void simple_request_hold(Run *run, Transaction *transaction, const Claim *claim)
{
    Belongings *belongings = belongings_of(run, transaction);
    if (UNLIKELY(belongings->possessions)) {
        possession_hold(run, transaction, claim);
        return;
    }
    belongings->possessions = region_take(&run->host.region, sizeof(Possession));
    *belongings->possessions =
        (Possession){.resource = claim->resource, .held = claim->acquired, .group = claim->group};
}

/* Gives back all that was seized last, if that is of this resource, and gives whether it was. */
ALWAYS_INLINE bool simple_request_release(Run *run, Transaction *transaction,
                                          ResourceState *resource)
{
    Possession *last = belongings_possessions(transaction);
    if (!last || last->resource != resource || last->carried > 0)
        return false;
    double units = last->held;
    transaction->belongings->possessions = last->next;
    region_give(&run->host.region, last, sizeof *last);
    resource->was_released = true;
    resource_receive(run, resource, units);
    return true;
}

/* For one that is in service. */
ALWAYS_INLINE void simple_request_end(Run *run, Request *request)
{
    resource_receive(run, request->claims->resource, request->claims->acquired);
    region_give(&run->host.region, request, request_bytes(1));
}

#endif
