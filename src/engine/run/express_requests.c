#include "src/engine/run/express_requests.h"

#include "src/engine/run/express_queues.h"

NEVER_INLINE void express_join_seizing(Run *run, NodeState *queue, Transaction *transaction,
                                       const NodeState *feeder)
{
    const Needs *needs = &queue->queue.needs;
    bool is_open = has_room(queue->partner);
    if (!queue->queue.seizes_barely || !needs->are_simple) {
        if (queue_add(run, queue, transaction, BY_DISCIPLINE) && is_open)
            ask_for_units(run, queue);
        return;
    }
    ResourceState *resource = needs->fixed->resource;
    if (is_open && !queue->length && !feeder && !run->is_unsettled && !queue->is_watched &&
        !request_claim_is_short(needs->fixed, resource->level)) {
        node_account(queue, run->now);
        resource_count_wait(run, resource, run->now);
        resource_acquire(run, resource, resource->common_need);
        simple_request_hold(run, transaction, needs->fixed);
        express_pass_line(run, queue, transaction, false);
        return;
    }
    queue_append(run, queue, transaction);
    Request *request = simple_request_new(run, queue, needs, REQUEST_FOR_SEIZE, transaction);
    if (is_open && queue->length == 1)
        simple_request_wait(run, queue->queue.asking = request);
}

NEVER_INLINE void express_give_back(Run *run, NodeState *from, Transaction *transaction)
{
    ResourceState *resource = from->kind == NODE_FACILITY ? from->facility.releases : NULL;
    if (resource && simple_request_release(run, transaction, resource))
        return;
    if (from->has_releases)
        possession_release(run, &from->declared->releases, transaction);
    departure_return_resources(run, from, transaction);
}

NEVER_INLINE void express_stop_service(Run *run, NodeState *facility, Transaction *transaction)
{
    if (!facility->keeps_line && transaction->request->is_simple)
        simple_request_end(run, transaction->request);
    else
        facility_stop_service(run, facility, transaction);
}

static void send_seizing(Run *run, NodeState *queue, Request *request)
{
    Transaction *head = request->transaction;
    queue->queue.asking = head->request = NULL;
    if (queue->queue.seizes_barely)
        queue_unlink(run, queue, head);
    else
        queue_remove(run, queue, head);
    simple_request_take_units(run, request->claims->resource, request);
    simple_request_hold(run, head, request->claims);
    region_give(&run->host.region, request, request_bytes(1));
    go_to_partner(run, queue, head, false);
}

NEVER_INLINE void express_grant(Run *run)
{
    while (!has_rivals(run) && !run->due_requests.top) {
        ResourceState *resource = run->resources_to_grant;
        if (resource->next_to_grant || resource->common_need == NO_COMMON_NEED)
            return;
        if (!resource->waiting.top || resource->common_need > resource->level + UNIT_TOLERANCE) {
            resource->may_grant = run->is_unsettled = false;
            run->resources_to_grant = NULL;
            return;
        }
        Request *request = CONTAINER_OF(resource->waiting.top, Request, turn);
        NodeState *node = request->node;
        if (request->is_simple && request->purpose == REQUEST_FOR_SERVICE) {
            simple_request_take_units(run, resource, request);
            simple_request_serve(run, request);
        } else if (request->is_simple && node->entry == ENTRY_SEIZING && has_room(node->partner)) {
            send_seizing(run, node, request);
            if (node->length && has_room(node->partner))
                ask_for_units(run, node);
        } else {
            return;
        }
    }
}
