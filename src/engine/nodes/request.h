/* Requests for resources: by a facility's transaction, by one in a queue with SEIZE=, or by a
 * repair. */
#ifndef SRC_ENGINE_NODES_REQUEST_H
#define SRC_ENGINE_NODES_REQUEST_H

#include "src/engine/nodes/resource.h"
#include "src/engine/state/request_state.h"
#include "src/engine/state/server_state.h"

/* For a transaction that has just entered a facility with resources. */
void request_for_service(Run *run, NodeState *facility, Transaction *transaction,
                         double service_time);
/* The same for prompt needs that are free, when no other request could be granted first. */
void request_met_at_once(Run *run, NodeState *facility, Transaction *transaction,
                         double service_time);
/* For one that has just joined the queue. It is dormant. */
void request_for_seize(Run *run, NodeState *queue, Transaction *transaction);
void request_for_repair(Run *run, Server *server, double repair_time);

/* Makes this one of a queue's requests the one that waits, or with NULL none. */
void request_put_forward(Run *run, NodeState *queue, Request *request);
/* For a victim of preemption, whose units have gone back. */
void request_wait_again(Run *run, Request *request);
/* Its granted units have arrived: the service or the repair starts. */
void request_serve(Run *run, Request *request);
/* Only a service or a repair that is going on can be preempted. */
void request_set_preemptible(Run *run, Request *request, bool is_preemptible);

/* Its service or repair is over, on time or not: it returns its units, and is freed. */
void request_end(Run *run, Request *request);
/* For SEIZE=, once it no longer waits. */
void request_free(Run *run, Request *request);

/* For each need, at a request's first grant. */
ALWAYS_INLINE void request_count_grant(Run *run, const Request *request, const Claim *claim)
{
    resource_count_wait(run, claim->resource, request->since);
    if (claim->returned < claim->acquired)
        claim->resource->carried_off += claim->acquired - claim->returned;
}

/* It has no claims yet, but room for that many. */
ALWAYS_INLINE Request *request_new(Run *run, NodeState *node, RequestPurpose purpose,
                                   int32_t claim_count, Transaction *transaction)
{
    Request *request = region_take(&run->host.region, request_bytes(claim_count));
    request->offered_by = NULL;
    request->node = node;
    request->transaction = transaction;
    request->drawn = 0;
    request->since = run->now;
    request->state = REQUEST_DORMANT;
    request->purpose = purpose;
    request_count_claims(request, 0);
    request->is_simple = request->was_refused = request->was_granted = request->is_preemptible =
        false;
    return request;
}

#endif
