#include "src/engine/nodes/request.h"

#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/failure.h"
#include "src/engine/nodes/parking.h"
#include "src/engine/nodes/possession.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/nodes/servers.h"
#include "src/engine/nodes/service.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/times.h"
#include "src/engine/values/references.h"

/* Making one. */

static Claim *add_claim(Run *run, Request *request, const Reference *reference, const Code *units)
{
    Transaction *mover = request->transaction ? request->transaction : run->nobody;
    ResourceState *resource = reference_resource(run, reference, mover);
    for (int32_t i = 0; i < request->claim_count; i++)
        if (request->claims[i].resource == resource)
            run_fail(run, reference->span, "%s is named twice in this field",
                     resource->declared->name);
    ResourceUser user = resource_user(resource->declared, request->node->index);
    Claim *claim = request->claims_end;
    request_count_claims(request, request->claim_count + 1);
    *claim = (Claim){.resource = resource, .group = user.group, .preempts = user.preempts};
    claim->returned = claim->acquired = resource_units(run, units, mover, 1);
    if (claim->acquired > resource->greatest_need) {
        resource->greatest_need = claim->acquired;
        resource->neediest = request->node;
    }
    return claim;
}

static void add_claims(Run *run, Request *request)
{
    const Node *declared = request->node->declared;
    Transaction *mover = request->transaction;
    if (request->purpose == REQUEST_FOR_SEIZE) {
        const Holdings *seizes = &declared->queue.seizes;
        for (int32_t i = 0; i < seizes->count; i++)
            add_claim(run, request, &seizes->items[i].resource, &seizes->items[i].units);
        return;
    }
    for (int32_t i = 0; i < declared->resources.count; i++) {
        const ResourceUse *use = &declared->resources.items[i];
        Claim *claim = add_claim(run, request, &use->resource, &use->acquired);
        claim->arrival_time = evaluate_time(run, &use->arrival_time, mover);
        claim->returned = resource_units(run, &use->returned, mover, claim->acquired);
        claim->return_time = evaluate_time(run, &use->return_time, mover);
    }
}

ALWAYS_INLINE void work_out_claims(Run *run, Needs *needs, Request *request)
{
    if (needs->are_known) {
        request_count_claims(request, needs->count);
        for (int32_t i = 0; i < needs->count; i++)
            memcpy(&request->claims[i], &needs->fixed[i], offsetof(Claim, strict_turn));
        return;
    }
    add_claims(run, request);
    needs->are_known = needs->fixed != NULL;
    if (!needs->are_known)
        return;
    memcpy(needs->fixed, request->claims, (size_t)needs->count * sizeof(Claim));
    needs->are_prompt = !request->node->has_servers;
    needs->come_back = true;
    for (const Claim *claim = request->claims; claim < request->claims_end; claim++) {
        needs->are_prompt &= claim->arrival_time <= 0 && !claim->resource->is_strict;
        needs->come_back &= claim->returned == claim->acquired && claim->return_time <= 0;
    }
    needs->are_simple =
        needs->are_prompt && needs->come_back && request->claims->resource->common_need > 0;
}

/* Gives whether it needs any units. */
ALWAYS_INLINE bool give_turn(Run *run, Request *request)
{
    uint64_t age = ++run->wait_count, best = UINT64_MAX;
    FOR_EACH_NEED(claim, request)
    {
        claim->request = request;
        claim->strict_turn.key = (uint64_t)claim->group << AGE_BITS | age;
        best = claim->strict_turn.key < best ? claim->strict_turn.key : best;
    }
    request->turn.key = best < UINT64_MAX ? best : age;
    return best < UINT64_MAX;
}

/* For a claim on a resource that has priority groups. */
ALWAYS_INLINE void note_holder(Run *run, Claim *claim, bool holds)
{
    ResourceState *resource = claim->resource;
    PriorityGroup *group = &resource->groups[claim->group];
    if (holds) {
        list_append(&group->holders, &claim->link);
        group->held += claim->acquired;
    } else {
        list_remove(&claim->link);
        group->held = list_is_empty(&group->holders) ? 0 : group->held - claim->acquired;
    }
    /* Even with one fewer: the next in line to be a victim may hold more. */
    if (resource->preemptor_count)
        resource_may_grant(run, resource);
    resource_changed(run, resource);
}

ALWAYS_INLINE void set_preemptible(Run *run, Request *request, bool is_preemptible)
{
    request->is_preemptible = is_preemptible;
    FOR_EACH_NEED(claim, request)
    {
        if (claim->resource->groups)
            note_holder(run, claim, is_preemptible);
    }
}

static void start_service(Run *run, Request *request)
{
    request->state = REQUEST_IN_SERVICE;
    if (UNLIKELY(request->node->has_servers)) {
        servers_start(run, request->node, request->transaction, request->service_time);
        return;
    }
    request->service_end = time_after(run->grid, run->now, request->service_time);
    service_start(run, request->transaction, request->service_end);
    if (run->has_preemption)
        set_preemptible(run, request, true);
}

/* Gives whether it needs any units. */
ALWAYS_INLINE bool make_for_service(Run *run, NodeState *facility, Transaction *transaction,
                                    double service_time)
{
    Needs *needs = &facility->facility.needs;
    Request *request = transaction->request =
        request_new(run, facility, REQUEST_FOR_SERVICE, needs->count, transaction);
    request->service_time = service_time;
    work_out_claims(run, needs, request);
    return give_turn(run, request);
}

void request_for_service(Run *run, NodeState *facility, Transaction *transaction,
                         double service_time)
{
    if (make_for_service(run, facility, transaction, service_time))
        request_wait_again(run, transaction->request);
    else
        start_service(run, transaction->request);
}

void request_met_at_once(Run *run, NodeState *facility, Transaction *transaction,
                         double service_time)
{
    if (make_for_service(run, facility, transaction, service_time))
        run_count_step(run, facility);
    Request *request = transaction->request;
    request->was_granted = true;
    FOR_EACH_NEED(claim, request)
    {
        request_count_grant(run, request, claim);
        resource_acquire(run, claim->resource, claim->acquired);
    }
    start_service(run, request);
}

void request_for_seize(Run *run, NodeState *queue, Transaction *transaction)
{
    Needs *needs = &queue->queue.needs;
    Request *request = transaction->request =
        request_new(run, queue, REQUEST_FOR_SEIZE, needs->count, transaction);
    work_out_claims(run, needs, request);
    give_turn(run, request);
}

void request_for_repair(Run *run, Server *server, double repair_time)
{
    Request *request = server->repair =
        request_new(run, server->facility, REQUEST_FOR_REPAIR, 1, NULL);
    request->server = server;
    request->service_time = repair_time;
    add_claim(run, request, server->facility->declared->facility.failures.crew, &(Code){0});
    give_turn(run, request);
    parking_add(run, request);
}

/* Waiting, and being served. */

void request_put_forward(Run *run, NodeState *queue, Request *request)
{
    Request *asking = queue->queue.asking;
    if (asking == request)
        return;
    if (asking) {
        parking_remove(run, asking);
        /* It may have been the one that units were waiting for. */
        resource_may_grant(run, asking->claims->resource);
        asking->state = REQUEST_DORMANT;
    }
    queue->queue.asking = request;
    if (request)
        parking_add(run, request);
}

void request_wait_again(Run *run, Request *request)
{
    if (request->purpose == REQUEST_FOR_SERVICE) {
        facility_count_idle(run, request->node, 0, 1);
        request->transaction->state = TRANSACTION_STARVED;
    }
    parking_add(run, request);
}

void request_serve(Run *run, Request *request)
{
    if (request->purpose == REQUEST_FOR_SERVICE) {
        facility_count_idle(run, request->node, 0, -1);
        start_service(run, request);
        return;
    }
    request->state = REQUEST_IN_SERVICE;
    failure_start_repair(run, request->server, request->service_time);
    request->service_end = request->server->due;
    request_set_preemptible(run, request, true);
}

void request_set_preemptible(Run *run, Request *request, bool is_preemptible)
{
    if (request->is_preemptible != is_preemptible)
        set_preemptible(run, request, is_preemptible);
}

/* Ending. */

void request_free(Run *run, Request *request)
{
    region_give(&run->host.region, request, request_bytes(request->claim_count));
}

static NEVER_INLINE void end_in_general(Run *run, Request *request)
{
    bool is_granted = request->state >= REQUEST_IN_TRANSIT;
    if (request->is_preemptible)
        request_set_preemptible(run, request, false);
    if (request->state != REQUEST_IN_SERVICE)
        facility_count_idle(run, request->node, 0, -1);
    if (!is_granted)
        parking_remove(run, request);
    for (int32_t i = 0; i < request->claim_count; i++) {
        const Claim *claim = &request->claims[i];
        if (UNLIKELY(claim->returned != claim->acquired) &&
            (is_granted || claim->returned > claim->acquired))
            possession_settle_claim(run, request->transaction, claim,
                                    request->node->declared->resources.items[i].resource.span);
        resource_return_after(run, claim->resource,
                              claim->returned - (is_granted ? 0 : claim->acquired),
                              claim->return_time);
    }
    request_free(run, request);
}

void request_end(Run *run, Request *request)
{
    if (request->purpose != REQUEST_FOR_SERVICE || request->state != REQUEST_IN_SERVICE ||
        !request->node->facility.needs.come_back) {
        end_in_general(run, request);
        return;
    }
    FOR_EACH_NEED(claim, request)
    {
        if (claim->resource->groups && request->is_preemptible)
            note_holder(run, claim, false);
        resource_receive(run, claim->resource, claim->acquired);
    }
    request_free(run, request);
}
